// What the heuristic looks up about an instance: who is near whom, and how a truck gets to a satellite.
#pragma once

#include <optional>
#include <vector>

#include "base/work_clock.hpp"
#include "base/workers.hpp"
#include "routing/network.hpp"
#include "routing/plan.hpp"

namespace echelon::routing {

// A truck route made for one satellite.
struct Approach {
  TruckRoute route;
  int satellite = 0;
  Cost cost;
  Time ready;
};

// Whether a van that is ready then can serve just this customer.
[[nodiscard]] inline bool can_serve_alone(const Network& network, int satellite, Time ready, int customer) {
  const int base = network.satellite_vertex(satellite);
  const Time start = std::max(ready + network.time(base, customer), network.open(customer));
  return start <= network.close(customer) &&
         start + network.service(customer) + network.time(customer, base) <= network.horizon();
}

[[nodiscard]] inline Cost round_trip(const Network& network, int satellite, int customer) {
  const int base = network.satellite_vertex(satellite);
  return network.cost(base, customer) + network.cost(customer, base);
}

class Atlas {
 public:
  Atlas(const Network& network, WorkClock& clock);

  // Takes time quadratic in the customers, so a first plan is made without. Throws LimitReached.
  void find_neighbours(const Workers& workers, WorkClock& clock);

  // The nearest other customers, nearest first.
  [[nodiscard]] const std::vector<int>& neighbours(int customer) const { return neighbours_[customer]; }

  // Each is dearer and earlier than the one before. Empty if we know of no way there and back.
  [[nodiscard]] const std::vector<Approach>& approaches(int satellite) const {
    return approaches_[satellite];
  }

  // The best approach for a van that serves only this customer, or null if no such van is in time.
  [[nodiscard]] const Approach* home(int customer) const;

 private:
  struct Home {
    int satellite = -1;
    int approach = 0;
  };

  void find_approaches(WorkClock& clock);
  void add_approach(const TruckRoute& route, int satellite);
  void find_homes(WorkClock& clock);

  const Network& network_;
  std::vector<std::vector<int>> neighbours_;
  std::vector<std::vector<Approach>> approaches_;
  std::vector<Home> homes_;
};

}  // namespace echelon::routing
