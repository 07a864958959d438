#include "model/derivation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>
#include <utility>

#include "base/errors.hpp"
#include "base/random.hpp"
#include "model/edits.hpp"
#include "model/wording.hpp"

namespace echelon {
namespace {

constexpr std::array derivable_problems = {Problem::two_echelon_vrptw,     Problem::multi_commodity_vrptw,
                                           Problem::pickup_delivery_vrptw, Problem::two_echelon_lrptw,
                                           Problem::two_echelon_flptw,     Problem::lrptw};

// As in all the files of Farham's Set 2.
constexpr Cost depot_opening_cost = Cost::from_ticks(500 * ticks_per_unit);
constexpr Cost satellite_opening_cost = Cost::from_ticks(250 * ticks_per_unit);

bool gets_home(const Instance& instance, SiteIndex from, SiteIndex home, Time departure) {
  const std::optional<Road> road = instance.road(from, home);
  return road && (!instance.horizon || departure + road->time <= *instance.horizon);
}

// When a truck with this one stop has unloaded. Nothing if it cannot be back in time.
std::optional<Time> unloaded_at(const Instance& instance, int depot, int satellite) {
  const SiteIndex origin = Instance::depot_site(depot);
  const SiteIndex transfer = instance.satellite_site(satellite);
  const std::optional<Road> road = instance.road(origin, transfer);
  if (!road) return std::nullopt;
  const Time ready = road->time + instance.satellites[satellite].service;
  return gets_home(instance, transfer, origin, ready) ? std::optional(ready) : std::nullopt;
}

// Whether a van with this one customer keeps all times.
bool serves_directly(const Instance& instance, int satellite, Time departure, int index) {
  const Customer& customer = instance.customers[index];
  const SiteIndex transfer = instance.satellite_site(satellite);
  const SiteIndex destination = instance.customer_site(index);
  const std::optional<Road> road = instance.road(transfer, destination);
  if (!road) return false;
  const Time start = std::max(departure + road->time, customer.window ? customer.window->open : Time());
  return (!customer.window || start <= customer.window->close) &&
         gets_home(instance, destination, transfer, start + customer.service);
}

std::vector<int> timely_depots(const Instance& instance, int customer) {
  std::vector<int> depots;
  for (int depot = 0; depot < size_of(instance.depots); ++depot) {
    for (int satellite = 0; satellite < size_of(instance.satellites); ++satellite) {
      const std::optional<Time> ready = unloaded_at(instance, depot, satellite);
      if (!ready || !serves_directly(instance, satellite, *ready, customer)) continue;
      depots.push_back(depot);
      break;
    }
  }
  return depots;
}

std::vector<std::string> draw_depots(Instance& instance, Random random) {
  std::vector<std::string> notes;
  for (int customer = 0; customer < size_of(instance.customers); ++customer) {
    const std::vector<int> depots = timely_depots(instance, customer);
    if (depots.empty()) {
      notes.push_back(
          fmt::format("no depot serves {} directly and in time, so its depot is drawn among all; "
                      "the instance may be infeasible",
                      instance.label(instance.customer_site(customer))));
    }
    instance.customers[customer].depot =
        depots.empty() ? random.below(size_of(instance.depots)) : depots[random.below(size_of(depots))];
  }
  return notes;
}

void make_every_second_a_pickup(std::vector<Customer>& customers) {
  for (int index = 1; index < size_of(customers); index += 2)
    customers[index].pickup = std::exchange(customers[index].demand, Load());
}

bool can_be_supplied(const Instance& instance, int satellite) {
  for (int depot = 0; depot < size_of(instance.depots); ++depot) {
    if (unloaded_at(instance, depot, satellite)) return true;
  }
  return !instance.rules().has_trucks();
}

// By customer, where vans do not wait for trucks.
std::vector<std::vector<int>> timely_satellites(const Instance& instance) {
  std::vector<std::vector<int>> satellites(instance.customers.size());
  for (int satellite = 0; satellite < size_of(instance.satellites); ++satellite) {
    if (!can_be_supplied(instance, satellite)) continue;
    for (int customer = 0; customer < size_of(satellites); ++customer) {
      if (serves_directly(instance, satellite, instance.satellites[satellite].service, customer))
        satellites[customer].push_back(satellite);
    }
  }
  return satellites;
}

// A capacity of the satellites that is sure to suffice: the largest load when each customer in turn goes to
// the emptiest of its satellites. Those with the fewest choices go first, and among them the heaviest.
Load sufficient_capacity(const Instance& instance, std::vector<std::string>& notes) {
  const std::vector<std::vector<int>> choices = timely_satellites(instance);
  std::vector<int> order(choices.size());
  std::iota(order.begin(), order.end(), 0);
  const auto rank = [&](int customer) {
    return std::tuple(choices[customer].size(), -instance.customers[customer].demand, customer);
  };
  std::sort(order.begin(), order.end(), [&](int a, int b) { return rank(a) < rank(b); });

  std::vector<Load> loads(instance.satellites.size());
  for (const int customer : order) {
    const std::vector<int>& satellites = choices[customer];
    if (satellites.empty()) {
      notes.push_back(
          fmt::format("no satellite serves {} directly and in time; the instance may be infeasible",
                      instance.label(instance.customer_site(customer))));
      continue;
    }
    const int emptiest = *std::min_element(satellites.begin(), satellites.end(),
                                           [&](int a, int b) { return loads[a] < loads[b]; });
    loads[emptiest] += instance.customers[customer].demand;
  }
  return *std::max_element(loads.begin(), loads.end());
}

// Rounded up to a multiple of 10 if all demands are such multiples, else of 5.
Load half_of(Load total, const std::vector<Customer>& customers) {
  const Load ten = Load::of(10);
  const bool in_tens = std::all_of(customers.begin(), customers.end(), [&](const Customer& customer) {
    return customer.demand.ticks() % ten.ticks() == 0;
  });
  const Load step = in_tens ? ten : Load::of(5);
  return step * divide_up(total.ticks(), 2 * step.ticks());
}

void offer_location(Facility& facility, Cost opening_cost, Load capacity) {
  facility.opening_cost = opening_cost;
  // An instance cannot hold a larger number, so such a facility has no limit.
  if (capacity <= Load::of(max_magnitude)) facility.capacity = capacity;
}

std::vector<std::string> offer_locations(Instance& instance) {
  for (Satellite& satellite : instance.satellites) satellite.service = Time();
  Load total;
  for (const Customer& customer : instance.customers) total += customer.demand;

  std::vector<std::string> notes;
  const Load half = half_of(total, instance.customers);
  const Load capacity = std::max(half, sufficient_capacity(instance, notes));
  if (capacity > half) {
    notes.push_back(fmt::format("satellites get capacity {} instead of {}, so that every customer has room",
                                capacity.text(), half.text()));
  }
  for (Depot& depot : instance.depots) offer_location(depot, depot_opening_cost, total);
  for (Satellite& satellite : instance.satellites)
    offer_location(satellite, satellite_opening_cost, capacity);
  return notes;
}

}  // namespace

void require_derivable(Problem problem) {
  std::vector<std::string> names;
  for (const Problem derivable : derivable_problems) {
    if (derivable == problem) return;
    names.emplace_back(name_of(derivable));
  }
  throw InputError(
      fmt::format("this version has no generator for {}, only for {}", name_of(problem), join(names)));
}

std::vector<std::string> derive(Instance& instance, Problem problem, std::uint64_t seed) {
  require_derivable(problem);
  reinterpret(instance, problem);
  if (instance.rules().satellite_location) return offer_locations(instance);
  if (instance.rules().pickups) make_every_second_a_pickup(instance.customers);
  // Scrambled, or a generated city would draw its depots from the numbers that placed its sites.
  if (instance.rules().own_depot) return draw_depots(instance, Random(mix(seed)));
  return {};
}

}  // namespace echelon
