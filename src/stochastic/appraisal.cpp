#include "stochastic/appraisal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/errors.hpp"

namespace echelon::stochastic {
namespace {

Design checked_design(const FirstStage& stage, const Solution& solution) {
  const Instance& instance = stage.instance();
  const Design design = stage.design_of(solution);
  const auto has = [&](int choice) { return std::ranges::binary_search(design, choice); };
  for (int customer = 0; customer < size_of(instance.customers); ++customer) {
    const auto fail = [&](std::string_view fault) {
      throw InputError(
          fmt::format("in the design, {} {}", instance.label(instance.customer_site(customer)), fault));
    };
    if (!solution.allocation.contains(customer)) fail("has no allocation");
    const Allocation& to = solution.allocation.at(customer);
    if (!stage.is_possible(stage.allocation(customer, to)))
      fail("is allocated to another depot than its own");
    if (!has(stage.depot(to.depot)) || !has(FirstStage::satellite(to.satellite)))
      fail("is allocated to a facility that is not open");
  }
  return design;
}

// `amount_in` gives a quantity for each scenario.
template <class AmountIn>
auto summary(const Instance& instance, Outlook outlook, AmountIn amount_in) {
  using Amount = decltype(amount_in(instance.scenarios.front()));
  double mean = 0;
  Amount highest;
  for (const Scenario& scenario : instance.scenarios) {
    mean += scenario.probability * amount_in(scenario).units();
    highest = std::max(highest, amount_in(scenario));
  }
  return outlook == Outlook::worst ? highest : std::min(highest, Amount::of(mean));
}

RoadMatrix summary_of_roads(const Instance& instance, Outlook outlook) {
  RoadMatrix matrix(instance.site_count());
  for (SiteIndex from; from < instance.site_count(); ++from) {
    for (SiteIndex to; to < instance.site_count(); ++to) {
      const auto road = [&](const Scenario& scenario) { return instance.road(from, to, scenario); };
      if (!std::ranges::all_of(instance.scenarios,
                               [&](const Scenario& scenario) { return road(scenario).has_value(); }))
        continue;
      matrix.set(from, to,
                 Road{summary(instance, outlook,
                              [&](const Scenario& scenario) { return road(scenario).value().cost; }),
                      summary(instance, outlook,
                              [&](const Scenario& scenario) { return road(scenario).value().time; })});
    }
  }
  return matrix;
}

}  // namespace

Estimate expected_cost(const PanelMaker& make_panel, const Instance& instance, const Solution& design,
                       Run& run) {
  const FirstStage stage(instance);
  ScenarioSet scenarios(stage, make_panel, run);
  const Evaluation& evaluation =
      scenarios.evaluate(checked_design(stage, design), WorkClock::unlimited, "evaluation", run.clock);
  return {evaluation.bound, evaluation.cost};
}

Estimate wait_and_see(const PanelMaker& make_panel, const Instance& instance, Run& run) {
  const FirstStage stage(instance);
  ScenarioSet scenarios(stage, make_panel, run);
  const Sweep sweep = scenarios.ask(PriceTable(scenarios.size(), stage.costs()), Fixings(stage),
                                    WorkClock::unlimited, run.clock);
  if (std::isinf(sweep.bound)) return {};
  const Cost bound = Cost::of(std::max(sweep.bound, 0.0));
  double cost = 0;
  for (int scenario = 0; scenario < scenarios.size(); ++scenario) {
    if (sweep.answers[scenario].responses.empty()) return {bound, std::nullopt};
    const Response& best = sweep.answers[scenario].responses.front();
    cost += scenarios.probability(scenario) * (best.recourse + price_of(best.design, stage.costs())).units();
  }
  return {bound, Cost::of(cost)};
}

Instance with_certainty(const Instance& instance, Outlook outlook) {
  Scenario only{1, {}, std::nullopt};
  for (int customer = 0; customer < size_of(instance.customers) && instance.rules().uncertain_demand;
       ++customer)
    only.demand[customer] = summary(
        instance, outlook, [&](const Scenario& scenario) { return instance.demand(customer, scenario); });
  if (instance.rules().uncertain_travel) only.matrix = summary_of_roads(instance, outlook);
  Instance certain = instance;
  certain.scenarios = {std::move(only)};
  return certain;
}

Spread spread_of(std::span<const double> costs) {
  const auto [lowest, highest] = std::ranges::minmax(costs);
  const double mean = std::accumulate(costs.begin(), costs.end(), 0.0) / size_of(costs);
  Spread spread{highest > 0 ? 100 * (highest - lowest) / highest : 0, 0};
  for (const double cost : costs) spread.variance += (cost - mean) * (cost - mean) / size_of(costs);
  return spread;
}

}  // namespace echelon::stochastic
