#include "bnb/mip/separators.hpp"

#include <algorithm>

#include "bnb/mip/cuts/families.hpp"

namespace echelon::bnb {
namespace {

constexpr int max_rounds = 60;
constexpr int max_rounds_in_heuristic = 5;

// A round is poor if it adds less than this share to what cuts have gained so far.
constexpr double poor_share = 0.005;
constexpr int max_poor_rounds = 3;

constexpr int cuts_per_root_round = 200;
constexpr int cuts_per_node = 20;
constexpr int max_idle_rounds = 2;
constexpr int depths_between_rounds = 4;

// Each family may spend this much per round, and per entry of the model.
constexpr std::int64_t family_base_work = 3'000'000;
constexpr std::int64_t family_work_per_entry = 100;

// Longer cuts slow every pivot by more than they are worth.
constexpr int base_cut_length = 150;
constexpr double cut_length_per_column = 0.1;

// The share of the integers that the root must fix for a restart.
constexpr double restart_share = 0.15;

}  // namespace

bool HookSeparator::separate(Node& /*node*/) {
  NodeLp& lp = workspace_->lp;
  if (!workspace_->task.hooks->cuts || !lp.is_optimal()) return false;
  std::vector<CutPointer> cuts;
  for (lp::Row& row : workspace_->task.hooks->cuts(lp.values())) {
    if (violation(row, lp.values()) > feasibility_tolerance) cuts.push_back(make_cut(std::move(row)));
  }
  lp.add_cuts(cuts);
  return !cuts.empty();
}

bool CutSeparator::separate(Node& node) {
  Workspace& workspace = *workspace_;
  if (!workspace.lp.is_optimal()) return false;
  if (node.depth() > 0) {
    const bool is_first_round = std::exchange(last_node_, node.number()) != node.number();
    return is_first_round && node.depth() % depths_between_rounds == 0 &&
           add_from_pool(cuts_per_node, node.clock());
  }
  if (workspace.has_root_cuts) return false;
  if (root_round(node)) return true;

  // One more solve, so that the heuristics see the finished root.
  workspace.has_root_cuts = true;
  workspace.lp.retire_cuts_without_dual();
  return true;
}

bool CutSeparator::root_round(Node& node) {
  NodeLp& lp = workspace_->lp;
  if (workspace_->fractional(lp.values()).empty() || has_stalled()) return false;
  fill_pool(node.clock());
  if (!add_from_pool(cuts_per_root_round, node.clock())) return false;
  lp.age_cuts();
  lp.retire_cuts(max_idle_rounds, 1);
  return true;
}

bool CutSeparator::has_stalled() {
  const double objective = workspace_->lp.objective();
  if (rounds_++ == 0) {
    first_objective_ = objective;
  } else {
    const double least_gain = poor_share * (objective - first_objective_) + 1e-7 * (1 + std::abs(objective));
    poor_rounds_ = objective - last_objective_ <= least_gain ? poor_rounds_ + 1 : 0;
  }
  last_objective_ = objective;
  return poor_rounds_ >= max_poor_rounds ||
         rounds_ > (workspace_->task.is_heuristic ? max_rounds_in_heuristic : max_rounds);
}

void CutSeparator::fill_pool(WorkClock& clock) {
  Workspace& workspace = *workspace_;
  const MipSettings& settings = workspace.task.settings;
  const Point point(workspace.model, workspace.root_bounds, workspace.lp.rows(), workspace.lp.values());
  clock.tick(5 * workspace.model.entry_count());
  std::vector<lp::Row> cuts;
  const auto run = [&](bool is_on, auto family, auto&... inputs) {
    if (!is_on) return;
    WorkClock allowance =
        clock.fork(family_base_work + family_work_per_entry * workspace.model.entry_count());
    family(point, inputs..., cuts, allowance);
    clock.join(allowance);
  };
  run(settings.clique_cuts, separate_clique_cuts, workspace.conflicts);
  run(settings.clique_cuts, separate_implied_bounds, workspace.conflicts);
  run(settings.cover_cuts, separate_cover_cuts);
  run(settings.mir_cuts, separate_mir_cuts);
  run(settings.zero_half_cuts, separate_zero_half_cuts);
  run(settings.gomory_cuts, separate_gomory_cuts, workspace.lp.simplex());
  const double max_length = base_cut_length + cut_length_per_column * workspace.model.column_count();
  for (lp::Row& cut : cuts) {
    if (size_of(cut.entries) <= max_length) workspace.lp.pool().add(make_cut(std::move(cut)));
  }
}

bool CutSeparator::add_from_pool(int count, WorkClock& clock) {
  NodeLp& lp = workspace_->lp;
  const std::vector<CutPointer> cuts = lp.pool().take_violated(lp.values(), count, clock);
  lp.add_cuts(cuts);
  return !cuts.empty();
}

bool Restart::separate(Node& node) {
  Workspace& workspace = *workspace_;
  if (node.depth() > 0 || workspace.task.restarts_left == 0 || !workspace.lp.is_optimal()) return false;
  const std::vector<int>& integers = workspace.model.integers();
  const auto fixed =
      std::ranges::count_if(integers, [&](int column) { return workspace.domain.is_fixed(column); });
  if (static_cast<double>(fixed) <= restart_share * size_of(integers)) return false;

  lp::Program program = workspace.root_program();
  for (const CutPointer& cut : workspace.lp.cuts()) {
    const lp::RowIndex row(size_of(program.rows));
    program.rows.push_back({cut->row.lower, cut->row.upper});
    for (const lp::Row::Entry& entry : cut->row.entries)
      program.columns[entry.column].entries.push_back({row, entry.value});
  }
  Task task = workspace.subtask(node);
  --task.restarts_left;
  task.bound = node.bound();
  const Outcome outcome = search(program, task, node.clock());
  workspace.nodes_after_restart = outcome.nodes;

  // The root's LP is bounded, so "unbounded unless infeasible" means infeasible here.
  node.raise_bound(outcome.is_complete || outcome.is_unbounded ? infinity : outcome.bound);

  // Whatever stopped that search would stop this one too.
  if (!node.is_pruned()) throw LimitReached();
  return false;
}

}  // namespace echelon::bnb
