// What the heuristic looks up about an instance: who is near whom, and how a truck gets to a satellite.
#pragma once

#include <algorithm>
#include <vector>

#include "base/work_clock.hpp"
#include "base/workers.hpp"
#include "routing/heuristic/ties.hpp"
#include "routing/network.hpp"
#include "routing/plan.hpp"

namespace echelon::routing {

// A truck route made for one satellite.
struct Approach {
  TruckRoute route;
  Cost cost;
  Time lead;
};

// Whether a van with these leads can serve just this customer.
[[nodiscard]] inline bool can_serve_alone(const Network& network, int satellite, const ByRole<Time>& lead,
                                          int customer) {
  const int base = network.satellite_vertex(satellite);
  const Time start = std::max(lead.delivery + network.time(base, customer), network.open(customer));
  return start <= network.close(customer) &&
         start + network.service(customer) + network.time(customer, base) <=
             network.van_deadline(satellite) - lead.pickup;
}

[[nodiscard]] inline Cost round_trip(const Network& network, int satellite, int customer) {
  const int base = network.satellite_vertex(satellite);
  return network.cost(base, customer) + network.cost(customer, base);
}

// By satellite, a delivery route that gets there from the depot soonest, through other satellites if that is
// faster. It has no stops if there is no way there, and may still lack a way home.
[[nodiscard]] std::vector<TruckRoute> fastest_routes(const Network& network, int depot, WorkClock& clock);

class Atlas {
 public:
  Atlas(const Network& network, WorkClock& clock);

  [[nodiscard]] const Network& network() const { return network_; }

  // Takes time quadratic in the customers, so a first plan is made without. Throws LimitReached.
  void find_neighbours(const Workers& workers, WorkClock& clock);

  // The nearest other customers, nearest first. Where no van serves two, those that are placed most alike.
  [[nodiscard]] const std::vector<int>& neighbours(int customer) const { return neighbours_[customer]; }

  [[nodiscard]] const Commodities& commodities() const { return commodities_; }

  // Each is dearer and has less lead than the one before. Empty if we know of no way there and back.
  [[nodiscard]] const std::vector<Approach>& approaches(int commodity, int satellite) const {
    return approaches_[commodity * network_.satellite_count() + satellite];
  }

  // The best satellite for a van that serves only this customer; negative if no such van is in time.
  [[nodiscard]] int home(int customer) const { return homes_[customer]; }

 private:
  void find_approaches(TruckRole role, int depot, WorkClock& clock);
  void add_approach(const TruckRoute& route, int satellite);
  [[nodiscard]] double cost_alone(int customer, int satellite) const;
  [[nodiscard]] Cost contrast(int customer, int other) const;
  void find_homes(WorkClock& clock);

  const Network& network_;
  Commodities commodities_;
  std::vector<std::vector<int>> neighbours_;
  std::vector<std::vector<Approach>> approaches_;
  std::vector<int> homes_;
};

}  // namespace echelon::routing
