#include "model/derivation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>

#include "base/errors.hpp"
#include "base/random.hpp"
#include "model/edits.hpp"
#include "model/escobar_scale.hpp"
#include "model/generator.hpp"
#include "model/wording.hpp"

namespace echelon {
namespace {

constexpr std::array derivable_problems = {Problem::two_echelon_vrptw,
                                           Problem::multi_commodity_vrptw,
                                           Problem::pickup_delivery_vrptw,
                                           Problem::two_echelon_lrptw,
                                           Problem::two_echelon_flptw,
                                           Problem::lrptw,
                                           Problem::malrps};

// As in all the files of Farham's Set 2.
constexpr Cost depot_opening_cost = Cost::from_ticks(500 * ticks_per_unit);
constexpr Cost satellite_opening_cost = Cost::from_ticks(250 * ticks_per_unit);

// As in the files of Escobar-Vargas, before they shrink. A depot holds its share of the demand and some more.
constexpr std::pair depot_opening_costs(120, 149);
constexpr std::pair satellite_opening_costs(50, 69);
constexpr Load spare_depot_capacity = Load::from_ticks(50 * ticks_per_unit);

bool gets_home(const Instance& instance, SiteIndex from, SiteIndex home, Time departure) {
  const std::optional<Road> road = instance.road(from, home);
  return road && (!instance.horizon || departure + road->time <= *instance.horizon);
}

// An instance with garages has coordinates here, and so all roads.
Time first_truck_at(const Instance& instance, int depot) {
  if (!instance.trucks.garage) return {};
  return instance.road(instance.truck_garage_site(), Instance::depot_site(depot)).value().time;
}

Time first_van_at(const Instance& instance, int satellite) {
  if (!instance.vans.garage) return {};
  return instance.road(instance.van_garage_site(), instance.satellite_site(satellite)).value().time;
}

// When a truck with this one stop has unloaded. Nothing if it cannot be back in time.
std::optional<Time> unloaded_at(const Instance& instance, int depot, int satellite, Time departure = Time()) {
  const SiteIndex origin = Instance::depot_site(depot);
  const SiteIndex transfer = instance.satellite_site(satellite);
  const std::optional<Road> road = instance.road(origin, transfer);
  if (!road) return std::nullopt;
  const Time ready = departure + road->time + instance.satellites[satellite].service;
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
    const Time departure =
        std::max(instance.customers[customer].release_at(depot), first_truck_at(instance, depot));
    for (int satellite = 0; satellite < size_of(instance.satellites); ++satellite) {
      const std::optional<Time> ready = unloaded_at(instance, depot, satellite, departure);
      if (!ready || !serves_directly(instance, satellite, std::max(*ready, first_van_at(instance, satellite)),
                                     customer))
        continue;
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

// A capacity of the `count` facilities of a `kind` that is sure to suffice: the usual one, or else the
// largest load when each customer in turn goes to the emptiest of its choices. Those with the fewest choices
// go first, and among them the heaviest.
Load sufficient_capacity(const Instance& instance, std::string_view kind, int count,
                         const std::vector<std::vector<int>>& choices, Load usual,
                         std::vector<std::string>& notes) {
  std::vector<int> order(choices.size());
  std::iota(order.begin(), order.end(), 0);
  const auto rank = [&](int customer) {
    return std::tuple(choices[customer].size(), -instance.customers[customer].demand, customer);
  };
  std::sort(order.begin(), order.end(), [&](int a, int b) { return rank(a) < rank(b); });

  std::vector<Load> loads(count);
  for (const int customer : order) {
    const std::vector<int>& facilities = choices[customer];
    if (facilities.empty()) {
      notes.push_back(fmt::format("no {} serves {} directly and in time; the instance may be infeasible",
                                  kind, instance.label(instance.customer_site(customer))));
      continue;
    }
    const int emptiest = *std::min_element(facilities.begin(), facilities.end(),
                                           [&](int a, int b) { return loads[a] < loads[b]; });
    loads[emptiest] += instance.customers[customer].demand;
  }
  const Load needed = *std::max_element(loads.begin(), loads.end());
  if (needed <= usual) return usual;
  notes.push_back(fmt::format("{}s get capacity {} instead of {}, so that every customer has room", kind,
                              needed.text(), usual.text()));
  return needed;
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

Load total_demand(const Instance& instance) {
  Load total;
  for (const Customer& customer : instance.customers) total += customer.demand;
  return total;
}

void offer_location(Facility& facility, Cost opening_cost, Load capacity) {
  facility.opening_cost = opening_cost;
  // An instance cannot hold a larger number, so such a facility has no limit.
  if (capacity <= Load::of(max_magnitude)) facility.capacity = capacity;
}

std::vector<std::string> offer_locations(Instance& instance) {
  for (Satellite& satellite : instance.satellites) satellite.service = Time();
  const Load total = total_demand(instance);

  std::vector<std::string> notes;
  const Load half = half_of(total, instance.customers);
  const Load capacity = sufficient_capacity(instance, "satellite", size_of(instance.satellites),
                                            timely_satellites(instance), half, notes);
  for (Depot& depot : instance.depots) offer_location(depot, depot_opening_cost, total);
  for (Satellite& satellite : instance.satellites)
    offer_location(satellite, satellite_opening_cost, capacity);
  return notes;
}

Point centre_of(const std::vector<Customer>& customers) {
  Point sum;
  for (const Customer& customer : customers)
    sum = {sum.x + customer.position->x, sum.y + customer.position->y};
  return {sum.x / size_of(customers), sum.y / size_of(customers)};
}

Time drive_between(Point from, Point to) {
  return Time::from_ticks(distance_ticks(from, to, Rounding::ceil));
}

std::string unused_id(const Instance& instance, const std::string& id) {
  for (SiteIndex site(0); site < instance.site_count(); ++site) {
    if (instance.site(site).id == id) return unused_id(instance, id + "'");
  }
  return id;
}

// Returns the time by which all freight is released and all vehicles can be in place.
Time draw_garages_and_releases(Instance& instance, Random& random) {
  const Point centre = centre_of(instance.customers);
  const auto draw_on_ring = [&] {
    const Point depot = instance.depots[random.below(size_of(instance.depots))].position.value();
    return draw_on_circle(centre, drive_between(centre, depot).units(), random);
  };
  instance.trucks.garage = Site{unused_id(instance, "G1"), draw_on_ring()};
  instance.vans.garage = Site{unused_id(instance, "G2"), draw_on_ring()};
  Time last;
  for (int depot = 0; depot < size_of(instance.depots); ++depot)
    last = std::max(last, first_truck_at(instance, depot));
  for (int satellite = 0; satellite < size_of(instance.satellites); ++satellite)
    last = std::max(last, first_van_at(instance, satellite));
  for (Customer& customer : instance.customers) {
    const Point supplier = draw_on_ring();
    for (int depot = 0; depot < size_of(instance.depots); ++depot) {
      customer.release[depot] = drive_between(supplier, instance.depots[depot].position.value());
      last = std::max(last, customer.release[depot]);
    }
  }
  return last;
}

void limit_depots(Instance& instance, std::vector<std::string>& notes) {
  const int depots = size_of(instance.depots);
  std::vector<std::vector<int>> choices(instance.customers.size());
  for (int customer = 0; customer < size_of(choices); ++customer)
    choices[customer] = timely_depots(instance, customer);
  const Load share = Load::of(std::ceil(total_demand(instance).units() / depots));
  const Load capacity =
      sufficient_capacity(instance, "depot", depots, choices, share + spare_depot_capacity, notes);
  for (Depot& depot : instance.depots) offer_location(depot, depot.opening_cost, capacity);
}

std::vector<std::string> synchronize(Instance& instance, Random random) {
  if (instance.matrix)
    throw InputError("a 2e-malrps is derived from coordinates, but this instance has a matrix");
  std::vector<std::string> notes;
  if (std::exchange(instance.horizon, std::nullopt)) notes.emplace_back("the horizon is dropped");
  instance.trucks.fixed_cost = instance.vans.fixed_cost = Cost();
  const auto draw_cost = [&](std::pair<int, int> range) {
    return Cost::of(random.between(range.first, range.second));
  };
  for (Depot& depot : instance.depots) depot.opening_cost = draw_cost(depot_opening_costs);
  for (Satellite& satellite : instance.satellites) {
    satellite.opening_cost = draw_cost(satellite_opening_costs);
    satellite.service = Time();
  }
  const Time offset = draw_garages_and_releases(instance, random);
  for (Customer& customer : instance.customers) {
    customer.service = Time();
    if (customer.window)
      customer.window = Window{customer.window->open + offset, customer.window->close + offset};
  }
  shrink_as_escobar(instance);
  limit_depots(instance, notes);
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
  // Scrambled, or a generated city would draw from the numbers that placed its sites.
  const Random random(mix(seed));
  if (instance.rules().releases) return synchronize(instance, random);
  if (instance.rules().satellite_location) return offer_locations(instance);
  if (instance.rules().pickups) make_every_second_a_pickup(instance.customers);
  if (instance.rules().own_depot) return draw_depots(instance, random);
  return {};
}

}  // namespace echelon
