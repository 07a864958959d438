#include "bnb/mip/mip.hpp"

#include <algorithm>

#include "base/errors.hpp"
#include "base/optimality.hpp"
#include "bnb/mip/column_hook.hpp"
#include "bnb/mip/search.hpp"
#include "bnb/mip/solution_pool.hpp"
#include "bnb/tree_search.hpp"

namespace echelon::bnb {
namespace {

constexpr int max_restarts = 4;

// Solving a row for a term this much smaller than its largest leaves an error near the feasibility tolerance.
constexpr double risky_spread = 1e8;

bool is_badly_scaled(const lp::Program& program) {
  std::vector<lp::Range> sizes(program.rows.size(), {infinity, 0});
  for (const lp::Column& column : program.columns) {
    for (const auto& [row, value] : column.entries) {
      if (value != 0)
        sizes[row] = {std::min(sizes[row].lower, std::abs(value)),
                      std::max(sizes[row].upper, std::abs(value))};
    }
  }
  return std::ranges::any_of(sizes,
                             [](const lp::Range& size) { return size.upper >= risky_spread * size.lower; });
}

MipStatus status_of(const MipResult& result) {
  if (result.solutions.empty()) return result.bound == infinity ? MipStatus::infeasible : MipStatus::unknown;
  const double objective = result.solutions.front().objective;
  return objective - result.bound <=
                 std::max(optimal_absolute_gap, optimal_relative_gap * std::abs(objective))
             ? MipStatus::optimal
             : MipStatus::feasible;
}

MipResult solve_as_given(const lp::Program& program, const MipSettings& settings, const MipHooks& hooks,
                         Run& run);

// With rational data, a MIP whose relaxation is unbounded is unbounded too as soon as it has any solution.
MipResult unbounded_or_infeasible(lp::Program program, const MipSettings& settings, const MipHooks& hooks,
                                  Run& run) {
  if (hooks.cuts) throw InputError("with a cut hook the program must be bounded without the hook's rows");
  const auto has_cost = [](const lp::Column& column) { return column.cost != 0; };
  if (std::ranges::none_of(program.columns, has_cost)) return {MipStatus::infeasible, {}, infinity, 0};
  for (lp::Column& column : program.columns) column.cost = 0;
  MipResult result = solve_as_given(program, settings, hooks, run);
  if (result.status != MipStatus::infeasible) result.bound = -infinity;
  if (!result.solutions.empty()) result.status = MipStatus::unbounded;
  result.solutions.clear();
  return result;
}

MipResult solve_as_given(const lp::Program& program, const MipSettings& settings, const MipHooks& hooks,
                         Run& run) {
  const Model model(program);
  SolutionPool pool(model, hooks, settings.solutions);
  Task task;
  task.settings = settings;
  task.hooks = &hooks;
  task.workers = &run.workers;
  task.progress = &run.progress;
  task.judge = [&](std::vector<double> values, const char* /*source*/) {
    return pool.judge(std::move(values), run.clock);
  };
  task.relative_gap = run.limits.gap_percent / 100;
  task.open_bytes = open_bytes_within(run.limits);
  task.restarts_left = settings.restarts && !hooks.cuts ? max_restarts : 0;
  const Outcome outcome = search(model.program(), task, run.clock);
  if (outcome.is_unbounded) return unbounded_or_infeasible(program, settings, hooks, run);

  MipResult result{MipStatus::unknown, pool.solutions(), outcome.bound, outcome.nodes};
  if (!result.solutions.empty()) result.bound = std::min(result.bound, result.solutions.front().objective);
  result.status = status_of(result);
  return result;
}

// On a badly scaled program, presolve can lose solutions to rounding. So finding none needs a second opinion.
MipResult solve_with_care(const lp::Program& program, MipSettings settings, const MipHooks& hooks, Run& run) {
  const bool is_risky = is_badly_scaled(program);
  if (is_risky) {
    run.log.line(
        "warning: the coefficients of a row differ by a factor of 1e8 or more, so rounding errors can hide "
        "solutions");
  }
  MipResult result = solve_as_given(program, settings, hooks, run);
  const bool found_none = result.status == MipStatus::infeasible || result.status == MipStatus::unknown;
  if (!is_risky || !found_none || run.clock.expired()) return result;
  settings.presolve.enabled = false;
  return solve_as_given(program, settings, hooks, run);
}

}  // namespace

MipResult solve_mip(const lp::Program& program, const MipSettings& settings, const MipHooks& hooks,
                    Run& run) {
  if (!hooks.columns) return solve_with_care(program, settings, hooks, run);
  if (hooks.cuts) throw InputError("a cut hook and a column hook cannot be used together");
  lp::Program extended = program;
  const double bound = generate_columns(extended, hooks, run.clock);
  MipResult result = solve_with_care(extended, settings, hooks, run);
  if (result.status == MipStatus::unbounded) return result;
  result.bound = result.solutions.empty() ? bound : std::min(bound, result.solutions.front().objective);
  result.status = status_of(result);
  return result;
}

}  // namespace echelon::bnb
