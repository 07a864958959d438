#include "stochastic/scenarios/two_stage_variant.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/errors.hpp"
#include "model/derivation.hpp"
#include "model/edits.hpp"

namespace echelon::stochastic {
namespace {

// Dearer than carrying a unit in vehicles that are well filled, so that only peaks are outsourced.
constexpr double outsourcing_per_unit = 4;

// Of the cost of a van for one customer: outsourcing is for those who cannot be reached in time.
constexpr double outsourcing_markup = 1.5;

// Of the cost of the way from the depot through the satellite: it favours near facilities, but routes decide.
constexpr double allocation_share = 0.1;

// The middle of the range in Escobar-Vargas's 2e-malrps files, which have Dellaert's cities too.
constexpr double satellite_opening_cost = 60;

// Of the mean total demand: two satellites hold it with room to spare, and one does not.
constexpr double satellite_share = 2.0 / 3;

// A missing road adds nothing.
double road_cost(const Instance& instance, SiteIndex from, SiteIndex to) {
  return instance.road(from, to).value_or(Road()).cost.units();
}

// Averaged over the satellites, since any of them may be the one that is open.
double own_van_cost(const Instance& instance, int customer) {
  const SiteIndex destination = instance.customer_site(customer);
  double total = 0;
  for (int satellite = 0; satellite < size_of(instance.satellites); ++satellite) {
    const SiteIndex transfer = instance.satellite_site(satellite);
    const SiteIndex home = instance.vans.garage ? instance.van_garage_site() : transfer;
    total += road_cost(instance, home, transfer) + road_cost(instance, transfer, destination) +
             road_cost(instance, destination, home);
  }
  return instance.vans.fixed_cost.units() + total / size_of(instance.satellites);
}

void price_allocations(Instance& instance) {
  for (int index = 0; index < size_of(instance.customers); ++index) {
    Customer& customer = instance.customers[index];
    for (int depot = 0; depot < size_of(instance.depots); ++depot) {
      if (customer.depot.value_or(depot) != depot) continue;
      for (int satellite = 0; satellite < size_of(instance.satellites); ++satellite) {
        const SiteIndex transfer = instance.satellite_site(satellite);
        const double way = road_cost(instance, Instance::depot_site(depot), transfer) +
                           road_cost(instance, transfer, instance.customer_site(index));
        customer.allocation_cost[{depot, satellite}] = Cost::of(std::round(allocation_share * way));
      }
    }
  }
}

std::vector<std::string> prepare_uncertain_demand(Instance& instance, const ScenarioSettings& settings) {
  const Rules& before = instance.rules();
  std::vector<std::string> notes = reinterpret(instance, Problem::stochastic_demand);
  if (!before.own_depot) {
    Instance commodities = instance;
    for (std::string& note : derive(commodities, Problem::multi_commodity_vrptw, settings.seed))
      notes.push_back(std::move(note));
    for (int customer = 0; customer < size_of(instance.customers); ++customer)
      instance.customers[customer].depot = commodities.customers[customer].depot;
  }
  const double mean = demand_margin(settings.category).mean();
  const double share = instance.satellites.size() == 1 ? 1 : satellite_share;
  for (Satellite& satellite : instance.satellites) {
    if (!before.satellite_location) satellite.opening_cost = Cost::of(satellite_opening_cost);
    satellite.capacity = Load::of(std::ceil(share * mean * size_of(instance.customers)));
  }
  for (Customer& customer : instance.customers)
    customer.outsourcing_cost = Cost::of(std::round(outsourcing_per_unit * mean));
  price_allocations(instance);
  return notes;
}

std::vector<std::string> prepare_uncertain_travel(Instance& instance, const ScenarioSettings& settings) {
  std::vector<std::string> notes;
  if (!instance.rules().releases) {
    notes = reinterpret(instance, Problem::two_echelon_vrptw);
    for (std::string& note : derive(instance, Problem::malrps, settings.seed))
      notes.push_back(std::move(note));
  }
  reinterpret(instance, Problem::stochastic_travel);
  for (int customer = 0; customer < size_of(instance.customers); ++customer) {
    instance.customers[customer].outsourcing_cost =
        Cost::of(std::ceil(outsourcing_markup * own_van_cost(instance, customer)));
  }
  price_allocations(instance);
  return notes;
}

}  // namespace

std::vector<std::string> derive_two_stage(Instance& instance, Problem problem,
                                          const ScenarioSettings& settings) {
  if (instance.depots.empty())
    throw InputError(fmt::format("there are no depots; {} needs at least one", name_of(problem)));
  std::vector<std::string> notes;
  if (instance.problem != problem) {
    notes = rules_of(problem).uncertain_demand ? prepare_uncertain_demand(instance, settings)
                                               : prepare_uncertain_travel(instance, settings);
  }
  generate_scenarios(instance, settings);
  validate(instance);
  return notes;
}

}  // namespace echelon::stochastic
