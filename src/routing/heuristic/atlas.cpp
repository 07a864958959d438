#include "routing/heuristic/atlas.hpp"

#include <algorithm>
#include <limits>
#include <span>
#include <tuple>
#include <utility>

#include "routing/shortest_paths.hpp"

namespace echelon::routing {
namespace {

// Enough to reach the handful of routes that one step ruins or inserts into.
constexpr int neighbour_count = 64;

// The fastest outward paths from a vertex through satellites other than `avoided`, with the time of leaving
// each.
ShortestPaths fastest_paths(const Network& network, TruckRole role, int source,
                            const std::vector<int>& avoided, WorkClock& clock) {
  const int count = network.satellite_count();
  std::vector<char> is_avoided(count, 0);
  for (const int satellite : avoided) is_avoided[satellite] = 1;
  const auto drive = [&](int from, int to, std::int64_t time) {
    const Time road = outward_time(network, role, from, network.satellite_vertex(to));
    if (is_avoided[to] != 0 || road >= forever || time > end_of_time.ticks()) return unreachable;
    return time + (road + network.satellite_service(to)).ticks();
  };
  std::vector<std::int64_t> start(count);
  for (int satellite = 0; satellite < count; ++satellite) start[satellite] = drive(source, satellite, 0);
  clock.tick(std::int64_t{2} * count * count);
  return shortest_paths(std::move(start), [&](int from, int to, std::int64_t time) {
    return drive(network.satellite_vertex(from), to, time);
  });
}

// Turns stops in outward order into the order of driving.
TruckRoute as_driven(TruckRoute route) {
  if (route.role == TruckRole::pickup) std::reverse(route.satellites.begin(), route.satellites.end());
  return route;
}

// Adds to stops in outward order the fastest way on to the depot, if the direct road will not do.
void close_loop(const Network& network, TruckRoute& route, WorkClock& clock) {
  if (leads_of(network, as_driven(route))) return;
  const ShortestPaths paths = fastest_paths(
      network, route.role, network.satellite_vertex(route.satellites.back()), route.satellites, clock);
  int last = -1;
  Time soonest = forever;
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
    if (paths.length[satellite] == unreachable) continue;
    const Time back = Time::from_ticks(paths.length[satellite]) +
                      outward_time(network, route.role, network.satellite_vertex(satellite),
                                   network.depot_vertex(route.depot));
    if (back >= soonest) continue;
    soonest = back;
    last = satellite;
  }
  for (const int satellite : paths.path_to(last)) route.satellites.push_back(satellite);
}

}  // namespace

std::vector<TruckRoute> fastest_routes(const Network& network, int depot, WorkClock& clock) {
  const ShortestPaths paths =
      fastest_paths(network, TruckRole::delivery, network.depot_vertex(depot), {}, clock);
  std::vector<TruckRoute> routes(network.satellite_count(), {depot, {}});
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
    if (paths.length[satellite] > network.horizon().ticks()) continue;
    routes[satellite].satellites = paths.path_to(satellite);
    if (!clock.expired()) close_loop(network, routes[satellite], clock);
  }
  return routes;
}

Atlas::Atlas(const Network& network, WorkClock& clock)
    : network_(network),
      commodities_(network),
      neighbours_(network.customer_count()),
      approaches_(static_cast<std::size_t>(commodities_.count()) * network.satellite_count()),
      homes_(network.customer_count(), -1) {
  for (int depot = 0; depot < network.depot_count() && commodities_.are_needed(); ++depot) {
    find_approaches(TruckRole::delivery, depot, clock);
    if (network.has_pickups()) find_approaches(TruckRole::pickup, depot, clock);
  }
  find_homes(clock);
}

void Atlas::find_neighbours(const Workers& workers, WorkClock& clock) {
  const int count = network_.customer_count();
  const bool rides_alone = network_.instance().rules().one_customer_per_van;
  workers.for_each(count, clock, [&](int customer, WorkClock& task_clock) {
    task_clock.throw_if_expired();
    std::vector<std::tuple<Cost, Time, int>> others;
    for (int other = 0; other < count; ++other) {
      if (rides_alone && other != customer) others.emplace_back(contrast(customer, other), Time(), other);
      const bool is_ahead = network_.has_road(customer, other);
      if (other == customer || (!is_ahead && !network_.has_road(other, customer))) continue;
      const int from = is_ahead ? customer : other;
      const int to = is_ahead ? other : customer;
      others.emplace_back(network_.cost(from, to), network_.time(from, to), other);
    }
    const auto end = others.begin() + std::min(neighbour_count, size_of(others));
    std::partial_sort(others.begin(), end, others.end());
    for (auto other = others.begin(); other != end; ++other)
      neighbours_[customer].push_back(std::get<2>(*other));
    task_clock.tick(std::int64_t{8} * count + 2000);
  });
}

// How differently two customers lie to the homes of both.
Cost Atlas::contrast(int customer, int other) const {
  Cost sum;
  for (const int home : {homes_[customer], homes_[other]}) {
    if (home < 0) continue;
    const Cost difference = round_trip(network_, home, customer) - round_trip(network_, home, other);
    sum += std::max(difference, -difference);
  }
  return sum;
}

void Atlas::find_approaches(TruckRole role, int depot, WorkClock& clock) {
  const ShortestPaths paths = fastest_paths(network_, role, network_.depot_vertex(depot), {}, clock);
  for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
    TruckRoute route{depot, {satellite}, role};
    add_approach(route, satellite);
    const std::vector<Approach>& known = approaches(commodities_.of(route), satellite);
    if (paths.length[satellite] > network_.horizon().ticks()) continue;
    if (!known.empty() && (known.back().lead.ticks() <= paths.length[satellite] || clock.expired())) continue;
    route.satellites = paths.path_to(satellite);
    close_loop(network_, route, clock);
    add_approach(as_driven(route), satellite);
  }
}

void Atlas::add_approach(const TruckRoute& route, int satellite) {
  const auto leads = leads_of(network_, route);
  if (!leads) return;
  const auto stop = std::find(route.satellites.begin(), route.satellites.end(), satellite);
  const Approach approach{route, cost_of(network_, route), (*leads)[stop - route.satellites.begin()]};
  const auto dominates = [](const Approach& a, const Approach& b) {
    return a.cost <= b.cost && a.lead <= b.lead;
  };
  std::vector<Approach>& known = approaches_[commodities_.of(route) * network_.satellite_count() + satellite];
  if (std::any_of(known.begin(), known.end(), [&](const Approach& old) { return dominates(old, approach); }))
    return;
  std::erase_if(known, [&](const Approach& old) { return dominates(approach, old); });
  known.insert(
      std::find_if(known.begin(), known.end(), [&](const Approach& old) { return old.cost > approach.cost; }),
      approach);
}

// A van bears the share of its trucks' cost that a full van has of a full truck. Infinite if it is late.
double Atlas::cost_alone(int customer, int satellite) const {
  const double share = network_.van_freight_limit().units() / network_.truck_capacity().units();
  const Approach unneeded{{}, Cost(), Time()};
  const auto choices = [&](TruckRole role) -> std::span<const Approach> {
    const int commodity = commodities_.of(role, customer);
    if (commodity < 0) return {&unneeded, 1};
    return approaches(commodity, satellite);
  };
  double least = std::numeric_limits<double>::infinity();
  for (const Approach& delivery : choices(TruckRole::delivery)) {
    for (const Approach& pickup : choices(TruckRole::pickup)) {
      const ByRole<Time> lead{std::max(delivery.lead, network_.satellite_service(satellite)), pickup.lead};
      if (can_serve_alone(network_, satellite, lead, customer))
        least = std::min(least, share * (delivery.cost + pickup.cost).units());
    }
  }
  return least + round_trip(network_, satellite, customer).units();
}

void Atlas::find_homes(WorkClock& clock) {
  for (int customer = 0; customer < network_.customer_count(); ++customer) {
    double least = std::numeric_limits<double>::infinity();
    for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
      if (round_trip(network_, satellite, customer).units() >= least) continue;
      const double cost = cost_alone(customer, satellite);
      if (cost >= least) continue;
      least = cost;
      homes_[customer] = satellite;
    }
    clock.tick(std::int64_t{6} * network_.satellite_count());
  }
}

}  // namespace echelon::routing
