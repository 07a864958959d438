// What makes an instance well formed. The first fault found is thrown.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "base/errors.hpp"
#include "model/fields.hpp"
#include "model/instance.hpp"
#include "model/wording.hpp"

namespace echelon {
namespace {

constexpr auto max_ticks = static_cast<std::int64_t>(max_magnitude) * ticks_per_unit;

// What writing one probability with six decimals can add to their sum, with room to spare.
constexpr double probability_slack = 1e-6;

// The thing whose fields are being looked at. `prefix` leads a field's name: `customer "C1": ` or `vans.`.
struct Owner {
  Problem problem;
  std::string prefix;

  [[noreturn]] void fail(std::string_view complaint) const {
    throw InputError(prefix + std::string(complaint));
  }

  void require_used(std::string_view name, FieldUse field, bool present) const {
    if (present && !is_used(field, problem))
      fail(fmt::format("{} {}", name, explain_unused(*field, problem)));
  }

  void require_in_range(std::string_view name, std::int64_t ticks) const {
    if (ticks < 0) fail(fmt::format("{} {} is negative", name, format_ticks(ticks)));
    if (ticks > max_ticks) fail(fmt::format("{} {} is above the limit of 1e9", name, format_ticks(ticks)));
  }

  void require_index(std::string_view name, std::string_view kind, int index, int count) const {
    if (index < 0 || index >= count)
      fail(fmt::format("{} refers to {} number {}, which does not exist", name, kind, index));
  }

  // As the visitor of fields.hpp.
  void operator()(std::string_view name, FieldUse field, const auto& value) const {
    require_used(name, field, is_set(value));
    require_in_range(name, quantity_in(value).ticks());
  }
};

Owner owner_of(const Instance& instance, SiteIndex site) {
  return {instance.problem, instance.label(site) + ": "};
}

void validate_count(const Instance& instance, std::string_view kind, int count, int limit, bool needed) {
  if (count > limit)
    throw InputError(fmt::format("{} are more than the limit of {}", count_of(count, kind), limit));
  if (needed && count == 0) {
    throw InputError(fmt::format("there are no {}s; {} needs at least one", kind, name_of(instance.problem)));
  }
}

void validate_sizes(const Instance& instance) {
  const Owner top{instance.problem, ""};
  top.require_used("depots", Field::depots, !instance.depots.empty());
  top.require_used("scenarios", Field::scenarios, !instance.scenarios.empty());
  validate_count(instance, "customer", size_of(instance.customers), max_customers, true);
  validate_count(instance, "satellite", size_of(instance.satellites), max_satellites, true);
  validate_count(instance, "depot", size_of(instance.depots), max_depots, instance.rules().has_trucks());
  validate_count(instance, "scenario", size_of(instance.scenarios), max_scenarios,
                 instance.rules().two_stage());
}

bool needs_coordinates(const Instance& instance) {
  const auto has_matrix = [](const Scenario& scenario) { return scenario.matrix.has_value(); };
  return !instance.matrix && (instance.scenarios.empty() ||
                              !std::all_of(instance.scenarios.begin(), instance.scenarios.end(), has_matrix));
}

void validate_ids_and_positions(const Instance& instance) {
  const bool coordinates = needs_coordinates(instance);
  std::map<std::string_view, SiteIndex> seen;
  for (SiteIndex index(0); index < instance.site_count(); ++index) {
    const Site& site = instance.site(index);
    const Owner owner = owner_of(instance, index);
    if (site.id.empty()) owner.fail("the id is empty");
    if (const auto [first, fresh] = seen.emplace(site.id, index); !fresh) {
      owner.fail(fmt::format("duplicate id: an earlier {} has it too", instance.label(first->second)));
    }
    if (!site.position) {
      if (coordinates) owner.fail("x and y are missing; give coordinates or a matrix");
    } else if (!(std::abs(site.position->x) <= max_magnitude &&
                 std::abs(site.position->y) <= max_magnitude)) {
      owner.fail(
          fmt::format("coordinates {}, {} are beyond the limit of 1e9", site.position->x, site.position->y));
    }
  }
}

void validate_fleet(const Instance& instance, const Fleet& fleet, const std::string& name, FieldUse use) {
  const Owner owner{instance.problem, name + "."};
  visit_fleet(fleet, use, owner);
  owner.require_used("garage", Field::garage, fleet.garage.has_value());
  if (fleet.capacity == Load()) owner.fail("capacity is 0; make it positive, or leave it out for no limit");
}

void validate_customer(const Instance& instance, int index) {
  const Customer& customer = instance.customers[index];
  const Owner owner = owner_of(instance, instance.customer_site(index));
  visit_customer(customer, owner);

  owner.require_used("window", Field::customer_window, customer.window.has_value());
  if (const auto& window = customer.window) {
    owner.require_in_range("window start", window->open.ticks());
    owner.require_in_range("window end", window->close.ticks());
    if (window->close < window->open) {
      owner.fail(
          fmt::format("window [{}, {}] closes before it opens", window->open.text(), window->close.text()));
    }
  }

  owner.require_used("depot", Field::customer_depot, customer.depot.has_value());
  if (customer.depot) {
    owner.require_index("depot", "depot", *customer.depot, size_of(instance.depots));
  } else if (instance.rules().own_depot) {
    owner.fail(fmt::format("depot is missing; in {} each customer names the depot of its freight",
                           name_of(instance.problem)));
  }

  owner.require_used("release", Field::customer_release, !customer.release.empty());
  for (const auto& [depot, time] : customer.release) {
    owner.require_index("release", "depot", depot, size_of(instance.depots));
    owner.require_in_range("release", time.ticks());
  }

  owner.require_used("allocation_cost", Field::customer_allocation_cost, !customer.allocation_cost.empty());
  for (const auto& [pair, cost] : customer.allocation_cost) {
    owner.require_index("allocation_cost", "depot", pair.first, size_of(instance.depots));
    owner.require_index("allocation_cost", "satellite", pair.second, size_of(instance.satellites));
    owner.require_in_range("allocation_cost", cost.ticks());
  }
}

// The most that one road can cost and take, in ticks.
struct LongestRoad {
  std::int64_t cost = 0;
  std::int64_t time = 0;
};

void validate_matrix(const Instance& instance, const RoadMatrix& matrix, const Owner& owner,
                     LongestRoad& longest) {
  if (matrix.sites() != instance.site_count()) {
    owner.fail(fmt::format("the matrix has {} for {}", count_of(matrix.sites(), "row"),
                           count_of(instance.site_count(), "site")));
  }
  for (SiteIndex from(0); from < matrix.sites(); ++from) {
    for (SiteIndex to(0); to < matrix.sites(); ++to) {
      const Road road = matrix.road(from, to).value_or(Road());
      const std::int64_t cost = road.cost.ticks();
      const std::int64_t time = road.time.ticks();
      if (std::min(cost, time) < 0 || std::max(cost, time) > max_ticks) {
        const std::string place =
            fmt::format("matrix row {}, column {}: ", instance.label(from), instance.label(to));
        owner.require_in_range(place + "cost", cost);
        owner.require_in_range(place + "time", time);
      }
      if (from != to) longest = {std::max(longest.cost, cost), std::max(longest.time, time)};
    }
  }
}

void validate_scenarios(const Instance& instance, LongestRoad& longest) {
  double total = 0;
  for (int index = 0; index < size_of(instance.scenarios); ++index) {
    const Scenario& scenario = instance.scenarios[index];
    const Owner owner{instance.problem, fmt::format("scenario {}: ", index + 1)};
    if (!(scenario.probability >= 0 && scenario.probability <= 1)) {
      owner.fail(fmt::format("probability {} is not between 0 and 1", scenario.probability));
    }
    total += scenario.probability;
    owner.require_used("demand", Field::scenario_demand, !scenario.demand.empty());
    for (const auto& [customer, demand] : scenario.demand) {
      owner.require_index("demand", "customer", customer, size_of(instance.customers));
      owner.require_in_range("demand", demand.ticks());
    }
    owner.require_used("matrix", Field::scenario_matrix, scenario.matrix.has_value());
    if (scenario.matrix) validate_matrix(instance, *scenario.matrix, owner, longest);
  }
  if (!instance.scenarios.empty() && std::abs(total - 1) > probability_slack * size_of(instance.scenarios)) {
    throw InputError(fmt::format("the probabilities of the scenarios add up to {:.9g}, not to 1", total));
  }
}

// No distance exceeds the diagonal of the box around all sites, rounded up.
std::int64_t longest_distance(const Instance& instance) {
  Point low{max_magnitude, max_magnitude};
  Point high{-max_magnitude, -max_magnitude};
  for (SiteIndex index(0); index < instance.site_count(); ++index) {
    const Point point = instance.site(index).position.value();
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }
  return distance_ticks(low, high, Rounding::ceil);
}

void require_fits(Wide ticks, std::string_view what) {
  if (ticks <= std::numeric_limits<std::int64_t>::max()) return;
  throw InputError(
      fmt::format("{} could reach {:.2g}, above the limit of 9.2e12 for a total; use larger units, and null "
                  "for a missing road",
                  what, static_cast<double>(ticks) / ticks_per_unit));
}

// Totals must fit in 64 bits. The yardstick is the wasteful plan that gives each customer a van and a truck
// of its own, on the longest roads. Loads need no test: max_customers * max_magnitude fits.
void validate_totals(const Instance& instance, LongestRoad longest) {
  const Rules& rules = instance.rules();
  const auto trip_cost = [&](const Fleet& fleet) {
    return Wide{fleet.fixed_cost.ticks()} + Wide{longest.cost} * (fleet.garage ? 3 : 2);
  };
  Wide cost = 0;
  Wide duration = 0;
  for (const Depot& depot : instance.depots) cost += depot.opening_cost.ticks();
  for (const Satellite& satellite : instance.satellites) {
    cost += satellite.opening_cost.ticks();
    duration += Wide{satellite.service.ticks()} + longest.time;
  }
  for (const Customer& customer : instance.customers) {
    std::int64_t trucks = rules.has_trucks() ? 1 : 0;
    if (rules.pickups) ++trucks;
    if (rules.supply == Supply::divisible && instance.trucks.capacity) {
      trucks = divide_up(customer.demand.ticks(), instance.trucks.capacity->ticks());
    }
    Cost allocation;
    for (const auto& entry : customer.allocation_cost) allocation = std::max(allocation, entry.second);
    cost += trip_cost(instance.vans) + trucks * trip_cost(instance.trucks) +
            (allocation + customer.outsourcing_cost).ticks();
    duration += Wide{customer.service.ticks()} + longest.time;
  }
  require_fits(cost, "the cost of a plan");
  // One wait for a window or a release, and the four roads that join the garages and the two echelons.
  if (rules.timed) require_fits(duration + max_ticks + Wide{4} * longest.time, "the duration of a route");
}

}  // namespace

void validate(const Instance& instance) {
  const Owner top{instance.problem, ""};
  validate_sizes(instance);
  validate_ids_and_positions(instance);
  visit_time_limits(instance, top);
  validate_fleet(instance, instance.trucks, "trucks", Field::trucks);
  validate_fleet(instance, instance.vans, "vans", FieldUse());
  for (int depot = 0; depot < size_of(instance.depots); ++depot) {
    visit_depot(instance.depots[depot], owner_of(instance, Instance::depot_site(depot)));
  }
  for (int satellite = 0; satellite < size_of(instance.satellites); ++satellite) {
    visit_satellite(instance.satellites[satellite], owner_of(instance, instance.satellite_site(satellite)));
  }
  for (int customer = 0; customer < size_of(instance.customers); ++customer)
    validate_customer(instance, customer);

  LongestRoad longest;
  if (needs_coordinates(instance)) longest.cost = longest.time = longest_distance(instance);
  if (instance.matrix) validate_matrix(instance, *instance.matrix, top, longest);
  validate_scenarios(instance, longest);
  validate_totals(instance, longest);
}

}  // namespace echelon
