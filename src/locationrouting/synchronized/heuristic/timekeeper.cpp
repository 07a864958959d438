#include "locationrouting/synchronized/heuristic/timekeeper.hpp"

#include <algorithm>

namespace echelon::locationrouting::synchronized {

using routing::end_of_time;
using routing::no_truck;

bool is_drivable(const routing::Network& network, const routing::TruckRoute& route) {
  const int depot = network.depot_vertex(route.depot);
  const Time max_wait = network.max_wait().value_or(end_of_time);
  Time now = network.first_truck_departure(route.depot);
  int at = depot;
  for (const int satellite : route.satellites) {
    if (now > network.horizon() || network.satellite_service(satellite) > max_wait) return false;
    now += network.time(at, network.satellite_vertex(satellite)) + network.satellite_service(satellite);
    at = network.satellite_vertex(satellite);
  }
  return at != depot && now + network.time(at, depot) <= network.horizon();
}

Timekeeper::Timekeeper(const routing::Network& network)
    : network_(&network), max_wait_(network.max_wait().value_or(end_of_time)) {}

bool Timekeeper::retime(Vehicles& vehicles) {
  journal_.clear();
  for (int index = 0; index < size_of(vehicles.vans); ++index) {
    Vehicles::Van& van = vehicles.vans[index];
    van.departure = network_->first_van_departure(van.satellite);
    late_vans_.push_back(index);
  }
  for (int index = 0; index < size_of(vehicles.trucks); ++index) {
    Vehicles::Truck& truck = vehicles.trucks[index];
    if (!truck.is_used()) continue;
    truck.dispatch = network_->first_truck_departure(truck.route.depot);
    truck.last_dispatch = end_of_time;
    for (Vehicles::Stop& stop : truck.stops) {
      stop.arrival = stop.departure = -end_of_time;
      for (const int customer : stop.customers) {
        truck.dispatch = std::max(truck.dispatch, network_->release(customer, truck.route.depot));
        truck.last_dispatch =
            std::min(truck.last_dispatch, network_->last_dispatch(customer, truck.route.depot));
      }
    }
    late_trucks_.push_back(index);
  }
  work_ += std::int64_t{6} * network_->customer_count();
  return spread_delays(vehicles);
}

bool Timekeeper::admit_tie(Vehicles& vehicles, int customer) {
  journal_.clear();
  Vehicles::Truck& truck = vehicles.trucks[vehicles.truck_of[customer]];
  const int depot = truck.route.depot;
  const Time last_dispatch = std::min(truck.last_dispatch, network_->last_dispatch(customer, depot));
  if (std::max(truck.dispatch, network_->release(customer, depot)) > last_dispatch) return false;
  const int satellite = vehicles.vans[vehicles.van_of[customer]].satellite;
  const Time arrival = truck.stops[truck.stop_at(satellite)].arrival;
  if (!hold_van(vehicles, customer, arrival + network_->handover_time(satellite))) return false;
  delay(truck.dispatch, network_->release(customer, depot));
  late_trucks_.push_back(vehicles.truck_of[customer]);
  hold_truck(vehicles, customer);
  if (!spread_delays(vehicles)) return false;
  truck.last_dispatch = last_dispatch;
  return true;
}

bool Timekeeper::admit_route(Vehicles& vehicles, int truck) {
  journal_.clear();
  late_trucks_.push_back(truck);
  return spread_delays(vehicles);
}

bool Timekeeper::can_delay(Vehicles& vehicles, int truck, Time dispatch) {
  journal_.clear();
  if (dispatch > vehicles.trucks[truck].last_dispatch) return false;
  if (!delay(vehicles.trucks[truck].dispatch, dispatch)) return true;
  late_trucks_.push_back(truck);
  const bool can = spread_delays(vehicles);
  undo();
  return can;
}

bool Timekeeper::delay(Time& event, Time earliest) {
  if (earliest <= event) return false;
  journal_.emplace_back(&event, std::exchange(event, earliest));
  return true;
}

void Timekeeper::undo() {
  for (; !journal_.empty(); journal_.pop_back()) *journal_.back().first = journal_.back().second;
  late_trucks_.clear();
  late_vans_.clear();
}

// Until the customer's van has come.
void Timekeeper::hold_truck(Vehicles& vehicles, int customer) {
  const int index = vehicles.truck_of[customer];
  if (index == no_truck || max_wait_ == end_of_time) return;
  const Vehicles::Van& van = vehicles.vans[vehicles.van_of[customer]];
  Vehicles::Truck& truck = vehicles.trucks[index];
  const Time arrival = std::max(van.departure - max_wait_, network_->first_van_arrival(van.satellite));
  if (delay(truck.stops[truck.stop_at(van.satellite)].departure, arrival)) late_trucks_.push_back(index);
  work_ += 8;
}

bool Timekeeper::hold_van(Vehicles& vehicles, int customer, Time ready) {
  Vehicles::Van& van = vehicles.vans[vehicles.van_of[customer]];
  if (ready > van.latest) return false;
  if (delay(van.departure, ready)) late_vans_.push_back(vehicles.van_of[customer]);
  work_ += 8;
  return true;
}

bool Timekeeper::drive(Vehicles& vehicles, int index) {
  Vehicles::Truck& truck = vehicles.trucks[index];
  const int depot = network_->depot_vertex(truck.route.depot);
  int at = depot;
  Time now = truck.dispatch;
  for (int place = 0; place < size_of(truck.stops); ++place) {
    Vehicles::Stop& stop = truck.stops[place];
    const int satellite = truck.route.satellites[place];
    const int next = network_->satellite_vertex(satellite);
    work_ += 20;
    if (delay(stop.arrival, std::max(now + network_->time(at, next), stop.departure - max_wait_))) {
      const Time ready = stop.arrival + network_->handover_time(satellite);
      for (const int customer : stop.customers) {
        if (!hold_van(vehicles, customer, ready)) return false;
      }
      delay(stop.departure, stop.arrival + network_->satellite_service(satellite));
    }
    now = stop.departure;
    at = next;
    if (now > network_->horizon()) return false;
  }
  return now + network_->time(at, depot) <= network_->horizon();
}

// Bellman and Ford. Each round takes a delay one stop further, so one that outlasts all stops runs in a
// circle.
bool Timekeeper::spread_delays(Vehicles& vehicles) {
  int stops = 0;
  for (int round = 0; !late_trucks_.empty() || !late_vans_.empty(); ++round) {
    if (round == 2) {
      for (const Vehicles::Truck& truck : vehicles.trucks) stops += size_of(truck.stops);
    }
    const bool is_in_time =
        std::ranges::all_of(late_trucks_, [&](int truck) { return drive(vehicles, truck); });
    if (!is_in_time || round > stops + 2) {
      undo();
      return false;
    }
    late_trucks_.clear();
    for (const int van : late_vans_) {
      for (const Vehicles::Visit& visit : vehicles.vans[van].visits) hold_truck(vehicles, visit.customer);
    }
    late_vans_.clear();
  }
  return true;
}

}  // namespace echelon::locationrouting::synchronized
