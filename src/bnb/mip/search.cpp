#include "bnb/mip/search.hpp"

#include <algorithm>
#include <utility>

#include "base/optimality.hpp"
#include "bnb/mip/brancher.hpp"
#include "bnb/mip/heuristics/portfolio.hpp"
#include "bnb/mip/probing.hpp"
#include "bnb/mip/relaxation.hpp"
#include "bnb/mip/separators.hpp"
#include "bnb/tree_search.hpp"
#include "lp/presolve/presolve.hpp"

namespace echelon::bnb {
namespace {

// A tenth, and a half, of what `optimal` allows.
constexpr double absolute_gap = 1e-5;
constexpr double least_relative_gap = optimal_relative_gap / 2;

// How often probing may hand its findings back to presolve.
constexpr int probing_rounds = 2;

constexpr double plunge_share = 0.25;
constexpr int max_probed_candidates = 50;
constexpr int probing_patience = 8;

constexpr Outcome no_solution{.bound = infinity, .is_complete = true};

// The ceiling, lowered to just above the next objective that a solution can have.
double lowered_ceiling(const Model& model, double step, double ceiling) {
  if (step == 0 || ceiling == infinity) return ceiling;
  const double offset = model.program().offset;
  const double steps = std::floor((ceiling - offset) / step + 1e-6);
  return std::min(ceiling, offset + (steps + 1e-3) * step);
}

Outcome search_tree_of(const Model& model, const Conflicts& conflicts, const Task& task, WorkClock& clock) {
  const auto workspace = std::make_shared<Workspace>(model, conflicts, task, clock);
  std::vector<Lane> lanes = {
      {.relaxation = std::make_shared<LpRelaxation>(workspace),
       .pricer = nullptr,
       .separators = {std::make_shared<HookSeparator>(workspace), std::make_shared<CutSeparator>(workspace),
                      std::make_shared<Restart>(workspace)},
       .heuristics = {std::make_shared<Portfolio>(workspace)},
       .brancher = std::make_shared<ColumnBrancher>(workspace)}};
  SearchSettings settings;
  const double step = model.objective_step();
  settings.target = {absolute_gap, std::max(task.relative_gap, least_relative_gap), step,
                     lowered_ceiling(model, step, task.ceiling)};
  settings.branching = {.stage_widths = {max_probed_candidates},
                        .reliability = task.is_heuristic ? 1 : task.settings.reliability,
                        .patience = probing_patience};
  settings.initial_bound = task.bound;
  settings.plunge_share = plunge_share;
  settings.node_limit = task.node_limit;
  settings.open_bytes = task.open_bytes;
  const SearchResult result = search_tree(lanes, settings, {}, *task.workers, clock, task.progress);
  return {result.bound, result.nodes + workspace->nodes_after_restart, result.is_complete,
          workspace->is_unbounded};
}

// The same task in the terms of the presolved program.
Task reduced_task(const Task& task, const lp::Presolve& presolve) {
  Task reduced = task;
  reduced.judge = [&](const std::vector<double>& values, const char* source) {
    return task.judge(presolve.restore_values(values), source);
  };
  reduced.guide.clear();
  for (const int origin : presolve.origins()) {
    if (!task.guide.empty()) reduced.guide.push_back(task.guide[origin]);
  }
  return reduced;
}

Outcome presolve_and_search(const lp::Program& program, const Task& task, int rounds_left, WorkClock& clock) {
  const lp::Presolve presolve(program, task.settings.presolve, clock);
  if (presolve.outcome() == lp::Presolve::Outcome::infeasible) return no_solution;
  if (presolve.outcome() == lp::Presolve::Outcome::infeasible_or_unbounded) return {.is_unbounded = true};
  const Task reduced = reduced_task(task, presolve);
  const Model model(presolve.reduced());
  Conflicts conflicts(model);
  clock.tick(100 * model.entry_count());
  if (task.settings.probing) {
    const ProbingResult probed = probe_binaries(model, conflicts, clock);
    if (probed.is_infeasible) return no_solution;
    if (probed.tightened && rounds_left > 0)
      return presolve_and_search(*probed.tightened, reduced, rounds_left - 1, clock);
  }
  return search_tree_of(model, conflicts, reduced, clock);
}

}  // namespace

Outcome search(const lp::Program& program, const Task& task, WorkClock& clock) {
  if (task.hooks->cuts) {
    const Model model(program);
    return search_tree_of(model, Conflicts(model), task, clock);
  }
  return presolve_and_search(program, task, task.is_heuristic ? 1 : probing_rounds, clock);
}

}  // namespace echelon::bnb
