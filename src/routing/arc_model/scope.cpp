#include "routing/arc_model/scope.hpp"

#include <algorithm>

#include "routing/reach.hpp"

namespace echelon::routing::arc_model {

Scope::Scope(const Network& network)
    : network_(network),
      service_(network.depot_vertex(network.depot_count())),
      earliest_(service_.size()),
      latest_(service_.size()) {
  for (int customer = 0; customer < network.customer_count(); ++customer)
    service_[customer] = network.service(customer);
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite)
    service_[network.satellite_vertex(satellite)] = network.satellite_service(satellite);
  time_satellites();
  time_customers();
}

Time Scope::end_of_day() const {
  Time end;
  for (const Time time : latest_) end = std::max(end, time);
  return end;
}

bool Scope::can_go_on(int from, int stop) const {
  return is_usable(from) && is_usable(stop) && after(earliest(from), duration(from, stop)) <= latest(stop);
}

bool Scope::can_return(int stop, int base) const {
  return is_usable(stop) && is_usable(base) &&
         after(earliest(stop), network_.time(stop, base)) <= network_.horizon();
}

// A truck never waits, and at worst it takes the slowest road to every satellite.
void Scope::time_satellites() {
  const int first = network_.satellite_vertex(0);
  const int last = network_.depot_vertex(0);
  Time longest_route;
  for (int vertex = first; vertex < last; ++vertex)
    longest_route += longest_approach(vertex, first, size_of(service_), network_.horizon());
  for (int vertex = first; vertex < last; ++vertex) {
    earliest_[vertex] = forever;
    latest_[vertex] = std::min(longest_route, network_.horizon());
  }
  for (int depot = 0; depot < network_.depot_count(); ++depot) {
    const TruckTrips trips = fastest_trips(network_, depot);
    for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
      Time& earliest = earliest_[network_.satellite_vertex(satellite)];
      if (trips.reaches(satellite)) earliest = std::min(earliest, Time::from_ticks(trips.out[satellite]));
    }
  }
}

// After its last wait, for a truck or a window, a van at worst takes the slowest road to every customer.
void Scope::time_customers() {
  Bases bases;
  for (int vertex = network_.satellite_vertex(0); vertex < network_.depot_vertex(0); ++vertex) {
    bases.ready.push_back(is_usable(vertex) ? earliest(vertex).ticks() : unreachable);
    bases.removal.push_back(0);
  }
  const Reach reach = reach_through_customers(network_, bases);
  Time last_wait = end_of_day();
  Time longest_route;
  for (int customer = 0; customer < network_.customer_count(); ++customer) {
    last_wait = std::max(last_wait, network_.open(customer) + service_[customer]);
    longest_route += longest_approach(customer, 0, network_.depot_vertex(0),
                                      network_.close(customer) + service_[customer]);
  }
  for (int customer = 0; customer < network_.customer_count(); ++customer) {
    const Time arrival = std::min(Time::from_ticks(reach.arrival[customer]), forever);
    earliest_[customer] = after(std::max(arrival, network_.open(customer)), service_[customer]);
    latest_[customer] = std::min(
        {network_.close(customer) + service_[customer], network_.horizon(), last_wait + longest_route});
  }
}

Time Scope::longest_approach(int stop, int first, int last, Time deadline) const {
  Time longest;
  for (int from = first; from < last; ++from) {
    if (duration(from, stop) <= deadline) longest = std::max(longest, duration(from, stop));
  }
  return longest;
}

}  // namespace echelon::routing::arc_model
