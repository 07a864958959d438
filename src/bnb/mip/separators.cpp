#include "bnb/mip/separators.hpp"

#include <algorithm>

#include "bnb/mip/cuts/families.hpp"

namespace echelon::bnb {
namespace {

constexpr int max_rounds_in_heuristic = 5;
constexpr int cuts_per_node = 20;
constexpr int depths_between_rounds = 4;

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
  const int max_rounds = workspace_->task.is_heuristic ? max_rounds_in_heuristic : max_root_rounds;
  if (workspace_->fractional(lp.values()).empty() || rounds_.has_stalled(lp.objective(), max_rounds))
    return false;
  fill_pool(node.clock());
  if (!add_from_pool(cuts_per_root_round, node.clock())) return false;
  lp.age_cuts();
  lp.retire_cuts(max_idle_rounds, 1);
  return true;
}

void CutSeparator::fill_pool(WorkClock& clock) {
  Workspace& workspace = *workspace_;
  const MipSettings& settings = workspace.task.settings;
  const Point point(workspace.model, workspace.root_bounds, workspace.lp.rows(), workspace.lp.values());
  clock.tick(5 * workspace.model.entry_count());
  std::vector<lp::Row> cuts;
  const auto run = family_runner(workspace.model, clock);
  const Conflicts& conflicts = workspace.conflicts;
  run(settings.clique_cuts, [&](WorkClock& own) { separate_clique_cuts(point, conflicts, cuts, own); });
  run(settings.clique_cuts, [&](WorkClock& own) { separate_implied_bounds(point, conflicts, cuts, own); });
  run(settings.cover_cuts, [&](WorkClock& own) { separate_cover_cuts(point, cuts, own); });
  run(settings.mir_cuts, [&](WorkClock& own) { separate_mir_cuts(point, cuts, own); });
  run(settings.zero_half_cuts, [&](WorkClock& own) { separate_zero_half_cuts(point, cuts, own); });
  run(settings.gomory_cuts,
      [&](WorkClock& own) { separate_gomory_cuts(point, workspace.lp.simplex(), cuts, own); });
  for (lp::Row& cut : cuts) {
    if (size_of(cut.entries) <= max_cut_length(workspace.model))
      workspace.lp.pool().add(make_cut(std::move(cut)));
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
