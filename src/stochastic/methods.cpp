#include "stochastic/methods.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/errors.hpp"
#include "stochastic/demand/solver.hpp"

namespace echelon::stochastic {
namespace {

// Each scenario has a few numbers for each choice. This keeps them within about 2 GB.
constexpr double max_prices = 5e7;

const Instance& within_reach(const Instance& instance) {
  const double prices = 1.0 * size_of(instance.scenarios) * size_of(instance.customers) *
                        size_of(instance.depots) * size_of(instance.satellites);
  if (prices > max_prices) {
    throw InputError(
        fmt::format("scenarios x customers x depots x satellites is {:.0f}, above the limit of {:.0f}; use "
                    "fewer scenarios or facilities",
                    prices, max_prices));
  }
  return instance;
}

void start_from(const std::optional<Solution>& initial, const DesignSearchSettings& settings,
                ScenarioSet& scenarios, Run& run) {
  const Instance& instance = scenarios.stage().instance();
  if (initial && initial->has_plan()) {
    scenarios.adopt(*initial);
    scenarios.evaluate(scenarios.stage().design_of(*initial), settings.work(instance), "initial", run.clock);
  } else if (!instance.customers.empty()) {
    scenarios.try_first_scenario(settings.work(instance), run.clock);
  }
}

Solution conclude(const ScenarioSet& scenarios, const DesignBound& found) {
  Solution solution = scenarios.incumbent().value_or(Solution());
  solution.problem = scenarios.stage().instance().problem;
  solution.statistics.nodes = found.nodes;
  if (solution.objective) {
    const double bound = std::clamp(found.bound, 0.0, solution.objective->units());
    const auto ticks = static_cast<std::int64_t>(std::floor(bound * ticks_per_unit));
    solution.bound = std::min(Cost::from_ticks(ticks), *solution.objective);
    solution.status =
        proves_optimal(*solution.objective, *solution.bound) ? Status::optimal : Status::feasible;
  } else if (found.is_complete || std::isinf(found.bound)) {
    solution.status = Status::infeasible;
    solution.explanation =
        "the search has proved that no design serves every scenario; add the roads that are missing";
  } else {
    solution.explanation = "the search stopped before it found a design; there may still be one";
  }
  return solution;
}

Solution search_from(double bound, const DesignSearchSettings& settings, ScenarioSet& scenarios, Run& run) {
  const FirstStage& stage = scenarios.stage();
  if (stage.instance().customers.empty()) {
    scenarios.evaluate({}, WorkClock::unlimited, "", run.clock);
    return conclude(scenarios, {0, 0, true});
  }
  return conclude(scenarios, search_designs(scenarios, Fixings(stage), bound, settings, true, run));
}

}  // namespace

Solution solve_by_hedging(const PanelMaker& make_panel, const Instance& instance,
                          const HedgingSettings& settings, const std::optional<Solution>& initial, Run& run) {
  settings.validate(instance);
  const FirstStage stage(within_reach(instance));
  ScenarioSet scenarios(stage, make_panel, run);
  start_from(initial, settings.search, scenarios, run);
  if (instance.customers.empty()) return search_from(0, settings.search, scenarios, run);
  if (settings.subproblems == Subproblems::routes)
    return search_from(hedge(scenarios, scenarios, settings, run), settings.search, scenarios, run);
  ScenarioSet decomposed(stage, make_panel, run, settings.subproblems);
  return search_from(hedge(decomposed, scenarios, settings, run), settings.search, scenarios, run);
}

Solution solve_extensive(const PanelMaker& make_panel, const Instance& instance,
                         const DesignSearchSettings& settings, const std::optional<Solution>& initial,
                         Run& run) {
  const FirstStage stage(within_reach(instance));
  ScenarioSet scenarios(stage, make_panel, run);
  if (instance.rules().uncertain_demand && !demand::is_listed(instance))
    run.log.line("the scenarios are too large for strong bounds; without a limit this search may never end");
  start_from(initial, settings, scenarios, run);
  return search_from(0, settings, scenarios, run);
}

}  // namespace echelon::stochastic
