#include "routing/heuristic/ties.hpp"

namespace echelon::routing {

Commodities::Commodities(const Network& network)
    : are_by_depot_(network.customer_count() > 0 && network.depot_of(0)),
      of_customer_(network.customer_count(), {-1, -1}),
      totals_(network.has_pickups() ? 2 : 1) {
  if (are_by_depot_) totals_.resize(network.depot_count());
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    for (const TruckRole role : roles) {
      if (!network.needs_truck(role, customer)) continue;
      const int commodity = of({network.depot_of(customer).value_or(0), {}, role});
      are_needed_ = true;
      of_customer_[customer][role] = commodity;
      totals_[commodity] += network.freight(customer)[role];
    }
  }
}

std::optional<std::vector<Time>> leads_of(const Network& network, const TruckRoute& route) {
  const int count = size_of(route.satellites);
  const int depot = network.depot_vertex(route.depot);
  std::vector<Time> leads(count);
  Time time;
  int at = depot;
  for (int step = 0; step < count; ++step) {
    const int stop = route.role == TruckRole::delivery ? step : count - 1 - step;
    const int next = network.satellite_vertex(route.satellites[stop]);
    time += outward_time(network, route.role, at, next) + network.satellite_service(route.satellites[stop]);
    if (time > network.horizon()) return std::nullopt;
    if (has_leads(network, route.role)) leads[stop] = time;
    at = next;
  }
  if (time + outward_time(network, route.role, at, depot) > network.horizon()) return std::nullopt;
  return leads;
}

}  // namespace echelon::routing
