#include "routing/reach.hpp"

#include <algorithm>
#include <utility>

namespace echelon::routing {

std::int64_t drive(const Network& network, int from, int to, std::int64_t time, Time stay) {
  if (time > end_of_time.ticks() || !network.has_road(from, to)) return unreachable;
  return time + (network.time(from, to) + stay).ticks();
}

TruckTrips fastest_trips(const Network& network, int depot) {
  const auto vertex = [&](int satellite) { return network.satellite_vertex(satellite); };
  const auto call_at = [&](int satellite, int from, std::int64_t time) {
    const Time service = network.satellite_service(satellite);
    if (service > network.max_wait().value_or(service)) return unreachable;
    return drive(network, from, vertex(satellite), time, service);
  };
  const int home = network.depot_vertex(depot);
  TruckTrips trips;
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
    trips.out.push_back(call_at(satellite, home, 0));
    trips.back.push_back(drive(network, vertex(satellite), home, 0, Time()));
  }
  const auto forward = [&](int from, int to, std::int64_t time) { return call_at(to, vertex(from), time); };
  const auto backward = [&](int to, int from, std::int64_t time) { return forward(from, to, time); };
  return {shortest_paths(std::move(trips.out), forward).length,
          shortest_paths(std::move(trips.back), backward).length};
}

void reach_directly(const Network& network, const Bases& bases, int customer, Reach& reach) {
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
    if (bases.ready[satellite] == unreachable) continue;
    const int base = network.satellite_vertex(satellite);
    reach.arrival[customer] =
        std::min(reach.arrival[customer], drive(network, base, customer, bases.ready[satellite], Time()));
    reach.way_back[customer] =
        std::min(reach.way_back[customer], drive(network, customer, base, bases.removal[satellite], Time()));
  }
}

Reach reach_through_customers(const Network& network, const Bases& bases) {
  Reach reach(network.customer_count());
  for (int customer = 0; customer < network.customer_count(); ++customer)
    reach_directly(network, bases, customer, reach);
  const auto forward = [&](int from, int to, std::int64_t arrival) {
    if (arrival > network.close(from).ticks()) return unreachable;
    return drive(network, from, to, std::max(arrival, network.open(from).ticks()), network.service(from));
  };
  const auto backward = [&](int to, int from, std::int64_t time) {
    return drive(network, from, to, time, network.service(to));
  };
  reach.arrival = shortest_paths(std::move(reach.arrival), forward).length;
  reach.way_back = shortest_paths(std::move(reach.way_back), backward).length;
  return reach;
}

}  // namespace echelon::routing
