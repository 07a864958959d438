#include "locationrouting/time_space/model_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/optimality.hpp"
#include "bnb/mip/search.hpp"
#include "bnb/mip/solution_pool.hpp"
#include "bnb/tree_search.hpp"

namespace echelon::locationrouting::time_space {
namespace {

constexpr int max_restarts = 4;

// The share of a step between costs that is left for errors in the bound.
constexpr double step_margin = 1e-3;

// The share of what `optimal` allows that may be given away.
constexpr double gap_share = 0.25;

// Any solution costs a multiple of this.
Cost cost_step(const lp::Program& program) {
  std::int64_t divisor = 0;
  for (const lp::Column& column : program.columns) divisor = std::gcd(divisor, to_ticks(column.cost));
  return Cost::from_ticks(std::max<std::int64_t>(divisor, 1));
}

// The highest multiple of the step up to here is the dearest cost of interest.
double ceiling_below(Cost to_beat, Cost step, double relative_gap) {
  const double multiple = (step * (divide_up(to_beat.ticks(), step.ticks()) - 1)).units();
  const double gap = std::max(gap_share * optimal_absolute_gap,
                              std::max(gap_share * optimal_relative_gap, relative_gap) * to_beat.units());
  return std::min(multiple + step_margin * step.units(), to_beat.units() - gap);
}

Cost round_up(double bound, Cost step) {
  const double steps = std::ceil(std::max(bound, 0.0) / step.units() - step_margin / 2);
  return step * static_cast<std::int64_t>(steps);
}

}  // namespace

Findings search_model(const Model& model, const SearchRange& range, const bnb::MipSettings& settings,
                      Run& run) {
  const bnb::Model mip(model.written().program);
  const Cost step = cost_step(mip.program());
  const bnb::MipHooks hooks;
  bnb::SolutionPool pool(mip, hooks, settings.solutions);
  bnb::Task task;
  task.settings = settings;
  task.hooks = &hooks;
  task.workers = &run.workers;
  task.progress = range.shows_progress ? &run.progress : nullptr;
  task.judge = [&](std::vector<double> values, const char* /*source*/) {
    return pool.judge(std::move(values), run.clock);
  };
  task.relative_gap = run.limits.gap_percent / 100;
  if (range.to_beat) task.ceiling = ceiling_below(*range.to_beat, step, task.relative_gap);
  task.bound = range.bound.units();
  task.open_bytes = bnb::open_bytes_within(run.limits);
  task.restarts_left = settings.restarts ? max_restarts : 0;
  const bnb::Outcome outcome = bnb::search(mip.program(), task, run.clock);

  // Every column is bounded, so "unbounded unless infeasible" means infeasible.
  Findings findings{{}, range.to_beat, outcome.is_complete || outcome.is_unbounded, outcome.nodes};
  double bound = outcome.bound;
  for (const bnb::MipSolution& solution : pool.solutions()) {
    if (solution.objective >= task.ceiling) break;
    findings.candidates.push_back(model.candidate(solution.values));
    bound = std::min(bound, solution.objective);
  }
  if (findings.is_complete && findings.candidates.empty()) bound = task.ceiling;
  if (bound < bnb::infinity) {
    const Cost proved = std::max(range.bound, round_up(bound, step));
    findings.bound = std::min(proved, range.to_beat.value_or(proved));
  }
  return findings;
}

}  // namespace echelon::locationrouting::time_space
