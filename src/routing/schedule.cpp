#include "routing/schedule.hpp"

#include <algorithm>

#include "base/errors.hpp"

namespace echelon::routing {

Schedule::Schedule(const Network& network, const Plan& plan) : network_(&network) {
  for (const TruckRoute& route : plan.trucks) add_truck(route);
  for (const VanRoute& route : plan.vans) {
    const std::optional<Time> latest =
        latest_departure(network, route, network.van_deadline(route.satellite));
    const int van = add_van(route.satellite, latest.value_or(-forever));
    for (const int customer : route.customers) {
      if (const int truck = plan.carriers[customer].delivery; truck != no_truck) tie(customer, truck, van);
    }
  }
  is_feasible_ = settle();
}

int Schedule::add_truck(const TruckRoute& route) {
  trucks_.push_back({route.depot, size_of(stays_), size_of(route.satellites),
                     network_->first_truck_departure(route.depot), end_of_time});
  for (const int satellite : route.satellites) stays_.push_back({satellite, Time(), Time()});
  return size_of(trucks_) - 1;
}

int Schedule::add_van(int satellite, Time latest_departure) {
  vans_.push_back({satellite, network_->first_van_departure(satellite), latest_departure});
  return size_of(vans_) - 1;
}

void Schedule::tie(int customer, int truck, int van) {
  TruckTimes& times = trucks_[truck];
  times.departure = std::max(times.departure, network_->release(customer, times.depot));
  times.last_departure = std::min(times.last_departure, network_->last_dispatch(customer, times.depot));
  const std::span<const Stay> stays = stays_of(truck);
  const auto stay = std::ranges::find(stays, vans_[van].satellite, &Stay::satellite);
  if (stay == stays.end()) throw InternalError("a van relies on a truck that does not come to its satellite");
  const Meeting meeting{times.first_stay + static_cast<int>(stay - stays.begin()), van};
  if (meetings_.empty() || meetings_.back() != meeting) meetings_.push_back(meeting);
}

// A chain of delays passes each van once, unless it is a circle.
bool Schedule::settle() {
  for (int round = 0; round <= size_of(vans_) + 1; ++round) {
    for (const TruckTimes& truck : trucks_) drive(truck);
    delay_vans();
    if (!is_feasible_ || !hold_trucks()) return is_feasible_;
  }
  return is_feasible_ = false;
}

void Schedule::drive(const TruckTimes& truck) {
  const int depot = network_->depot_vertex(truck.depot);
  const Time max_wait = network_->max_wait().value_or(forever);
  Time time = truck.departure;
  int at = depot;
  for (Stay& stay : std::span(stays_).subspan(truck.first_stay, truck.stay_count)) {
    const int next = network_->satellite_vertex(stay.satellite);
    const Time service = network_->satellite_service(stay.satellite);
    stay.arrival = std::max({stay.arrival, after(time, network_->time(at, next)), stay.departure - max_wait});
    time = stay.departure = std::max(stay.departure, after(stay.arrival, service));
    if (service > max_wait || stay.arrival > network_->van_deadline(stay.satellite)) is_feasible_ = false;
    at = next;
  }
  if (truck.departure > truck.last_departure || time + network_->time(at, depot) > network_->horizon())
    is_feasible_ = false;
}

void Schedule::delay_vans() {
  for (const Meeting& meeting : meetings_) {
    const Stay& stay = stays_[meeting.stay];
    Time& departure = vans_[meeting.van].departure;
    departure = std::max(departure, after(stay.arrival, network_->handover_time(stay.satellite)));
  }
  for (const VanTimes& van : vans_) is_feasible_ = is_feasible_ && van.departure <= van.last_departure;
}

bool Schedule::hold_trucks() {
  const std::optional<Time> max_wait = network_->max_wait();
  if (!max_wait) return false;
  bool has_delayed = false;
  for (const Meeting& meeting : meetings_) {
    Stay& stay = stays_[meeting.stay];
    const Time van_arrival =
        std::max(network_->first_van_arrival(stay.satellite), vans_[meeting.van].departure - *max_wait);
    if (van_arrival <= stay.departure) continue;
    stay.departure = van_arrival;
    has_delayed = true;
  }
  return has_delayed;
}

}  // namespace echelon::routing
