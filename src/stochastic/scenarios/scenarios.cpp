#include "stochastic/scenarios/scenarios.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/errors.hpp"
#include "model/wording.hpp"
#include "stochastic/scenarios/copula.hpp"

namespace echelon::stochastic {
namespace {

using Categories = std::array<Lognormal, 4>;
constexpr Categories demand_margins = {{{2.7, 0.4}, {2.7, 0.1}, {3.25, 0.4}, {3.25, 0.1}}};
constexpr Categories travel_margins = {{{2.76, 0.92}, {3.37, 0.26}, {3.10, 0.20}, {2.90, 0.32}}};

// Choosing partners is quadratic in the margins, and matching them in the scenarios. Beyond these limits
// either takes minutes.
constexpr std::int64_t max_margins = 30'000;
constexpr double max_margins_times_squared_scenarios = 2e9;

// Travel times that are not whole get two decimals, which keeps the file short.
constexpr std::int64_t fine_time_step = ticks_per_unit / 100;

Lognormal margin_of(const Categories& margins, char category) {
  if (category < 'a' || category > 'd')
    throw InputError(explain_unknown("category", std::string(1, category), {"a", "b", "c", "d"}));
  return margins.at(category - 'a');
}

void require_manageable(std::int64_t margins, std::string_view noun, int scenarios) {
  if (margins > max_margins) {
    throw InputError(fmt::format("scenarios are generated for at most {}, not for {}",
                                 count_of(max_margins, noun), margins));
  }
  const auto most =
      static_cast<int>(std::sqrt(max_margins_times_squared_scenarios / static_cast<double>(margins)));
  if (scenarios > most) {
    throw InputError(fmt::format("for {}, at most {} scenarios are generated, not {}",
                                 count_of(margins, noun), most, scenarios));
  }
}

std::vector<Ranks> rank_scenarios(const std::vector<std::string>& margins, const ScenarioSettings& settings) {
  // Scrambled twice, or the draws would repeat those that made the city or its variant.
  Random random(mix(mix(settings.seed)));
  const Correlation correlation = correlate(margins, settings.correlation, random);
  return match_copula(size_of(margins), settings.scenarios, correlation, random);
}

void vary_demands(Instance& instance, const ScenarioSettings& settings) {
  const Lognormal margin = demand_margin(settings.category);
  require_manageable(size_of(instance.customers), "customer", settings.scenarios);
  std::vector<std::string> names;
  for (Customer& customer : instance.customers) {
    names.push_back(customer.id);
    customer.demand = Load::of(std::round(margin.mean()));
  }
  const std::vector<Ranks> ranks = rank_scenarios(names, settings);
  const std::vector<double> values = margin.slice_means(settings.scenarios);
  for (int scenario = 0; scenario < settings.scenarios; ++scenario) {
    for (int customer = 0; customer < size_of(ranks); ++customer)
      instance.scenarios[scenario].demand[customer] = Load::of(std::round(values[ranks[customer][scenario]]));
  }
}

// To the nearest step, but a drive that takes time keeps at least one.
Time stretch(Time time, double factor, std::int64_t step) {
  if (time == Time()) return time;
  const double steps = static_cast<double>(time.ticks()) * factor / static_cast<double>(step);
  return Time::from_ticks(std::max<std::int64_t>(std::llround(steps), 1) * step);
}

void vary_travel_times(Instance& instance, const ScenarioSettings& settings) {
  const Lognormal margin = travel_margin(settings.category);
  const int sites = instance.site_count();
  require_manageable(std::int64_t{sites} * (sites - 1) / 2, "road", settings.scenarios);
  RoadMatrix usual(sites);
  std::vector<std::pair<SiteIndex, SiteIndex>> roads;
  std::vector<std::string> names;
  std::int64_t step = ticks_per_unit;
  for (SiteIndex from(0); from < sites; ++from) {
    for (SiteIndex to(0); to < sites; ++to) {
      const std::optional<Road> road = instance.road(from, to);
      usual.set(from, to, road);
      if (road && road->time.ticks() % ticks_per_unit != 0) step = fine_time_step;
      if (to <= from || (!road && !instance.road(to, from))) continue;
      roads.emplace_back(from, to);
      names.push_back(instance.site(from).id + "-" + instance.site(to).id);
    }
  }
  if (roads.empty()) throw InputError("the instance has no roads of its own whose times could vary");

  const std::vector<Ranks> ranks = rank_scenarios(names, settings);
  const std::vector<double> values = margin.slice_means(settings.scenarios);
  const double mean = margin.mean();
  for (int scenario = 0; scenario < settings.scenarios; ++scenario) {
    RoadMatrix& matrix = instance.scenarios[scenario].matrix.emplace(usual);
    for (int index = 0; index < size_of(roads); ++index) {
      const double factor = values[ranks[index][scenario]] / mean;
      const auto [one, other] = roads[index];
      for (const auto& [from, to] : {std::pair(one, other), std::pair(other, one)}) {
        if (const std::optional<Road> road = usual.road(from, to))
          matrix.set(from, to, Road{road->cost, stretch(road->time, factor, step)});
      }
    }
  }
}

}  // namespace

Lognormal demand_margin(char category) { return margin_of(demand_margins, category); }

Lognormal travel_margin(char category) { return margin_of(travel_margins, category); }

void generate_scenarios(Instance& instance, const ScenarioSettings& settings) {
  if (!instance.rules().two_stage())
    throw InputError(fmt::format("{} has no scenarios", name_of(instance.problem)));
  if (settings.scenarios < 1 || settings.scenarios > max_scenarios)
    throw InputError(fmt::format("expected 1 to {} scenarios, not {}", max_scenarios, settings.scenarios));
  instance.scenarios.assign(settings.scenarios, Scenario{1.0 / settings.scenarios, {}, {}});
  if (instance.rules().uncertain_demand) vary_demands(instance, settings);
  if (instance.rules().uncertain_travel) vary_travel_times(instance, settings);
}

}  // namespace echelon::stochastic
