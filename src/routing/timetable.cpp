// Between a plan and a solution. Delivery trucks set the vans' departures, and the vans' returns set the
// arrivals of the pickup trucks.
#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "base/errors.hpp"
#include "model/checker.hpp"
#include "routing/plan.hpp"
#include "routing/schedule.hpp"

namespace echelon::routing {
namespace {

// Delays the stops of a pickup truck until it can be there.
void drive(const Network& network, Truck& truck) {
  Time time;
  int at = network.depot_vertex(truck.depot);
  for (TruckStop& stop : truck.stops) {
    const int next = network.satellite_vertex(stop.satellite);
    stop.arrival = std::max(stop.arrival, after(time, network.time(at, next)));
    time = stop.departure = after(stop.arrival, network.satellite_service(stop.satellite));
    at = next;
  }
}

Truck to_truck(const TruckRoute& route, const Schedule& schedule, int index) {
  Truck truck;
  truck.depot = route.depot;
  truck.role = route.role;
  truck.departure = schedule.truck_departure(index);
  for (const Schedule::Stay& stay : schedule.stays_of(index))
    truck.stops.push_back({stay.satellite, stay.arrival, stay.departure, route.bulk});
  return truck;
}

TruckStop& stop_at(Truck& truck, int satellite) {
  const auto stop = std::ranges::find(truck.stops, satellite, &TruckStop::satellite);
  if (stop == truck.stops.end())
    throw InternalError("a van relies on a truck that does not come to its satellite");
  return *stop;
}

// Also loads and unloads the trucks, which `carriers` refer to.
Van to_van(const Network& network, const VanRoute& route, Time departure,
           const std::vector<ByRole<int>>& carriers, std::vector<Truck>& trucks) {
  Van van;
  van.satellite = route.satellite;
  van.departure = departure;
  if (network.instance().rules().limited_stays) van.arrival = departure;
  for (const int customer : route.customers) {
    VanStop& visit = van.stops.emplace_back(VanStop{customer, Time(), std::nullopt});
    if (carriers[customer].pickup != no_truck) van.pickup_truck = carriers[customer].pickup;
    if (carriers[customer].delivery == no_truck) continue;
    visit.truck = carriers[customer].delivery;
    TruckStop& stop = stop_at(trucks[*visit.truck], route.satellite);
    stop.load += network.demand(customer);
    if (network.max_wait()) van.arrival = std::min(van.arrival.value_or(departure), stop.departure);
  }
  Time time = van.departure;
  int at = network.satellite_vertex(route.satellite);
  for (VanStop& visit : van.stops) {
    visit.start = std::max(after(time, network.time(at, visit.customer)), network.open(visit.customer));
    time = after(visit.start, network.service(visit.customer));
    at = visit.customer;
  }
  if (van.pickup_truck) {
    TruckStop& stop = stop_at(trucks[*van.pickup_truck], route.satellite);
    stop.load += freight_of(network, route).pickup;
    stop.arrival = std::max(stop.arrival, earliest_return(network, route, van.departure));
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

// Vans by satellite and customers; trucks by role, route, and the first customer that they carry for.
Plan in_canonical_order(Plan plan) {
  std::ranges::sort(plan.vans, [](const VanRoute& a, const VanRoute& b) {
    return std::tie(a.satellite, a.customers) < std::tie(b.satellite, b.customers);
  });
  std::vector<int> first_use(plan.trucks.size(), size_of(plan.carriers));
  int place = 0;
  for (const VanRoute& van : plan.vans) {
    for (const int customer : van.customers) {
      for (const TruckRole role : roles) {
        const int truck = plan.carriers[customer][role];
        if (truck != no_truck) first_use[truck] = std::min(first_use[truck], place);
      }
      ++place;
    }
  }
  const std::vector<TruckRoute> trucks = std::exchange(plan.trucks, {});
  const auto key = [&](int truck) {
    return std::tie(trucks[truck].role, trucks[truck].depot, trucks[truck].satellites, first_use[truck],
                    trucks[truck].bulk);
  };
  std::vector<int> number(trucks.size());
  for (const int truck : sorted_by(size_of(trucks), key)) {
    number[truck] = size_of(plan.trucks);
    plan.trucks.push_back(trucks[truck]);
  }
  for (ByRole<int>& carriers : plan.carriers) {
    for (const TruckRole role : roles) {
      if (carriers[role] != no_truck) carriers[role] = number[carriers[role]];
    }
  }
  return plan;
}

}  // namespace

Solution to_solution(const Network& network, const Plan& plan) {
  const Plan sorted = in_canonical_order(plan);
  Solution solution;
  solution.problem = network.instance().problem;
  solution.status = Status::feasible;
  solution.objective = cost_of(network, plan);
  const Schedule schedule(network, sorted);
  for (int truck = 0; truck < size_of(sorted.trucks); ++truck)
    solution.trucks.push_back(to_truck(sorted.trucks[truck], schedule, truck));
  for (int van = 0; van < size_of(sorted.vans); ++van)
    solution.vans.push_back(
        to_van(network, sorted.vans[van], schedule.van_departure(van), sorted.carriers, solution.trucks));
  for (Truck& truck : solution.trucks) {
    if (truck.role == TruckRole::pickup) drive(network, truck);
  }
  open_used_facilities(solution);
  return solution;
}

Plan to_plan(const Network& network, const Solution& solution) {
  Plan plan = empty_plan(network);
  for (const Truck& truck : solution.trucks) {
    TruckRoute& route = plan.trucks.emplace_back(TruckRoute{truck.depot, {}, truck.role});
    for (const TruckStop& stop : truck.stops) route.satellites.push_back(stop.satellite);
    if (network.instance().rules().supply == Supply::divisible) route.bulk = truck.stops.at(0).load;
  }
  for (const Van& van : solution.vans) {
    VanRoute& route = plan.vans.emplace_back(VanRoute{van.satellite, {}});
    for (const VanStop& stop : van.stops) {
      route.customers.push_back(stop.customer);
      if (network.needs_truck(TruckRole::delivery, stop.customer))
        plan.carriers[stop.customer].delivery = stop.truck.value();
    }
    if (van.pickup_truck) assign_van(network, route, *van.pickup_truck, plan);
  }
  return plan;
}

void verify(const Network& network, const Plan& plan) {
  const CheckResult result = check(network.instance(), to_solution(network, plan), Precision::exact);
  if (!result.passed()) throw InternalError("a plan of ours fails the check:\n" + result.text());
}

}  // namespace echelon::routing
