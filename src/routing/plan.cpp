#include "routing/plan.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "base/errors.hpp"
#include "model/checker.hpp"

namespace echelon::routing {
namespace {

// Past the end of time a route is wrong anyway, and the checker will say so. Stopping there keeps sums in
// range.
Time after(Time time, Time duration) { return std::min(time + duration, forever); }

Truck timetable(const Network& network, const TruckRoute& route) {
  Truck truck;
  truck.depot = route.depot;
  Time time;
  int at = network.depot_vertex(route.depot);
  for (const int satellite : route.satellites) {
    const Time arrival = after(time, network.time(at, network.satellite_vertex(satellite)));
    time = after(arrival, network.satellite_service(satellite));
    truck.stops.push_back({satellite, arrival, time, Load()});
    at = network.satellite_vertex(satellite);
  }
  return truck;
}

Van timetable(const Network& network, const VanRoute& route, Time departure, int truck) {
  Van van;
  van.satellite = route.satellite;
  van.departure = departure;
  Time time = departure;
  int at = network.satellite_vertex(route.satellite);
  for (const int customer : route.customers) {
    const Time start = std::max(after(time, network.time(at, customer)), network.open(customer));
    van.stops.push_back({customer, start, truck});
    time = after(start, network.service(customer));
    at = customer;
  }
  return van;
}

template <class Key>
std::vector<int> sorted_by(int count, const Key& key) {
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return key(a) < key(b); });
  return order;
}

}  // namespace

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
  for (const TruckRoute& route : plan.trucks) cost += cost_of(network, route);
  for (const VanRoute& route : plan.vans) cost += cost_of(network, route);
  return cost;
}

Load load_of(const Network& network, const VanRoute& route) {
  Load load;
  for (const int customer : route.customers) load += network.demand(customer);
  return load;
}

std::optional<Time> latest_departure(const Network& network, const VanRoute& route) {
  Time latest = network.horizon();
  int next = network.satellite_vertex(route.satellite);
  for (auto stop = route.customers.rbegin(); stop != route.customers.rend(); ++stop) {
    latest = std::min(network.close(*stop), latest - network.time(*stop, next) - network.service(*stop));
    if (latest < network.open(*stop)) return std::nullopt;
    next = *stop;
  }
  latest -= network.time(network.satellite_vertex(route.satellite), next);
  return latest < Time() ? std::nullopt : std::optional(latest);
}

Solution to_solution(const Network& network, const Plan& plan) {
  const std::vector<int> van_order = sorted_by(size_of(plan.vans), [&](int van) {
    return std::tie(plan.vans[van].satellite, plan.vans[van].customers);
  });
  std::vector<int> first_van(plan.trucks.size(), size_of(plan.vans));
  for (int place = size_of(van_order) - 1; place >= 0; --place)
    first_van[plan.supplier[van_order[place]]] = place;
  const std::vector<int> truck_order = sorted_by(size_of(plan.trucks), [&](int truck) {
    return std::tie(plan.trucks[truck].depot, plan.trucks[truck].satellites, first_van[truck]);
  });

  Solution solution;
  solution.problem = network.instance().problem;
  solution.status = Status::feasible;
  solution.objective = cost_of(network, plan);
  std::vector<int> number(plan.trucks.size());
  for (const int truck : truck_order) {
    number[truck] = size_of(solution.trucks);
    solution.trucks.push_back(timetable(network, plan.trucks[truck]));
  }
  for (const int van : van_order) {
    const VanRoute& route = plan.vans[van];
    const int truck = number[plan.supplier[van]];
    std::vector<TruckStop>& stops = solution.trucks[truck].stops;
    const auto stop = std::find_if(stops.begin(), stops.end(), [&](const TruckStop& other) {
      return other.satellite == route.satellite;
    });
    if (stop == stops.end())
      throw InternalError("a van loads from a truck that does not come to its satellite");
    stop->load += load_of(network, route);
    solution.vans.push_back(timetable(network, route, stop->departure, truck));
  }
  open_used_facilities(solution);
  return solution;
}

Plan to_plan(const Solution& solution) {
  Plan plan;
  for (const Truck& truck : solution.trucks) {
    TruckRoute& route = plan.trucks.emplace_back();
    route.depot = truck.depot;
    for (const TruckStop& stop : truck.stops) route.satellites.push_back(stop.satellite);
  }
  for (const Van& van : solution.vans) {
    VanRoute& route = plan.vans.emplace_back();
    route.satellite = van.satellite;
    for (const VanStop& stop : van.stops) route.customers.push_back(stop.customer);
    plan.supplier.push_back(van.stops.at(0).truck.value());
  }
  return plan;
}

void verify(const Network& network, const Plan& plan) {
  const CheckResult result = check(network.instance(), to_solution(network, plan), Precision::exact);
  if (!result.passed()) throw InternalError("a plan of ours fails the check:\n" + result.text());
}

}  // namespace echelon::routing
