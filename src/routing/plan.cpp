#include "routing/plan.hpp"

#include <algorithm>
#include <set>

namespace echelon::routing {

Cost cost_of(const Network& network, const TruckRoute& route) {
  Cost cost = network.truck_fixed_cost();
  int at = network.depot_vertex(route.depot);
  for (const int satellite : route.satellites) {
    cost += network.cost(at, network.satellite_vertex(satellite));
    at = network.satellite_vertex(satellite);
  }
  return cost + network.cost(at, network.depot_vertex(route.depot));
}

Cost cost_of(const Network& network, const VanRoute& route) {
  Cost cost = network.van_fixed_cost();
  int at = network.satellite_vertex(route.satellite);
  for (const int customer : route.customers) {
    cost += network.cost(at, customer);
    at = customer;
  }
  return cost + network.cost(at, network.satellite_vertex(route.satellite));
}

Cost cost_of(const Network& network, const Plan& plan) {
  Cost cost;
  std::set<int> depots;
  std::set<int> satellites;
  for (const TruckRoute& route : plan.trucks) {
    cost += cost_of(network, route);
    depots.insert(route.depot);
    satellites.insert(route.satellites.begin(), route.satellites.end());
  }
  for (const VanRoute& route : plan.vans) {
    cost += cost_of(network, route);
    satellites.insert(route.satellite);
  }
  for (const int depot : depots) cost += network.instance().depots[depot].opening_cost;
  for (const int satellite : satellites) cost += network.instance().satellites[satellite].opening_cost;
  return cost;
}

ByRole<Load> freight_of(const Network& network, const VanRoute& route) {
  ByRole<Load> freight;
  for (const int customer : route.customers) {
    for (const TruckRole role : roles) freight[role] += network.freight(customer)[role];
  }
  return freight;
}

bool fits_in_van(const Network& network, const VanRoute& route) {
  const ByRole<Load> freight = freight_of(network, route);
  if (std::max(freight.delivery, freight.pickup) > network.van_freight_limit()) return false;
  Load load = freight.delivery;
  for (const int customer : route.customers) {
    load += network.pickup(customer) - network.demand(customer);
    if (load > network.van_capacity()) return false;
  }
  return true;
}

std::optional<Time> latest_departure(const Network& network, const VanRoute& route, Time deadline) {
  Time latest = deadline;
  int next = network.satellite_vertex(route.satellite);
  for (auto stop = route.customers.rbegin(); stop != route.customers.rend(); ++stop) {
    latest = std::min(network.close(*stop), latest - network.time(*stop, next) - network.service(*stop));
    if (latest < network.open(*stop)) return std::nullopt;
    next = *stop;
  }
  latest -= network.time(network.satellite_vertex(route.satellite), next);
  return latest < Time() ? std::nullopt : std::optional(latest);
}

Time earliest_return(const Network& network, const VanRoute& route, Time departure) {
  Time time = departure;
  int at = network.satellite_vertex(route.satellite);
  for (const int customer : route.customers) {
    time = std::max(time + network.time(at, customer), network.open(customer));
    if (time > network.close(customer)) return forever;
    time += network.service(customer);
    at = customer;
  }
  return std::min(time + network.time(at, network.satellite_vertex(route.satellite)), forever);
}

Plan empty_plan(const Network& network) {
  return {{}, {}, std::vector<ByRole<int>>(network.customer_count(), {no_truck, no_truck})};
}

void assign_van(const Network& network, const VanRoute& van, int truck, Plan& plan) {
  const TruckRole role = plan.trucks[truck].role;
  for (const int customer : van.customers) {
    if (network.needs_truck(role, customer)) plan.carriers[customer][role] = truck;
  }
}

}  // namespace echelon::routing
