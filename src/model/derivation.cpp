#include "model/derivation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/errors.hpp"
#include "base/random.hpp"
#include "model/wording.hpp"

namespace echelon {
namespace {

constexpr std::array derivable_problems = {Problem::two_echelon_vrptw, Problem::multi_commodity_vrptw,
                                           Problem::pickup_delivery_vrptw};

bool gets_home(const Instance& instance, SiteIndex from, SiteIndex home, Time departure) {
  const std::optional<Road> road = instance.road(from, home);
  return road && (!instance.horizon || departure + road->time <= *instance.horizon);
}

// Whether a truck with this one stop and a van with this one customer keep all times.
bool serves_directly(const Instance& instance, int depot, int satellite, int index) {
  const Customer& customer = instance.customers[index];
  const SiteIndex origin = Instance::depot_site(depot);
  const SiteIndex transfer = instance.satellite_site(satellite);
  const SiteIndex destination = instance.customer_site(index);
  const std::optional<Road> by_truck = instance.road(origin, transfer);
  const std::optional<Road> by_van = instance.road(transfer, destination);
  if (!by_truck || !by_van) return false;
  const Time ready = by_truck->time + instance.satellites[satellite].service;
  const Time start = std::max(ready + by_van->time, customer.window ? customer.window->open : Time());
  return (!customer.window || start <= customer.window->close) &&
         gets_home(instance, transfer, origin, ready) &&
         gets_home(instance, destination, transfer, start + customer.service);
}

std::vector<int> timely_depots(const Instance& instance, int customer) {
  std::vector<int> depots;
  for (int depot = 0; depot < size_of(instance.depots); ++depot) {
    for (int satellite = 0; satellite < size_of(instance.satellites); ++satellite) {
      if (!serves_directly(instance, depot, satellite, customer)) continue;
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
  instance.problem = problem;
  if (instance.rules().pickups) make_every_second_a_pickup(instance.customers);
  // Scrambled, or a generated city would draw its depots from the numbers that placed its sites.
  if (instance.rules().own_depot) return draw_depots(instance, Random(mix(seed)));
  return {};
}

}  // namespace echelon
