// How soon a van can be at each customer, and back. Paths may pass any number of customers with any load, and
// end at another satellite than they began, so no plan is faster. Times are ticks, or `unreachable`.
#pragma once

#include <cstdint>
#include <vector>

#include "routing/network.hpp"
#include "routing/shortest_paths.hpp"

namespace echelon::routing {

// The time after driving a road and then spending `stay`.
[[nodiscard]] std::int64_t drive(const Network& network, int from, int to, std::int64_t time, Time stay);

// By satellite: the least time from a truck's departure to the end of its service there, and from then until
// it is home. It stops nowhere whose service is longer than max_wait.
struct TruckTrips {
  std::vector<std::int64_t> out;
  std::vector<std::int64_t> back;

  [[nodiscard]] bool reaches(int satellite) const {
    return out[satellite] != unreachable && back[satellite] != unreachable;
  }
};

[[nodiscard]] TruckTrips fastest_trips(const Network& network, int depot);

// By satellite: when a van can leave, and how long after its return the pickups can be at a depot.
struct Bases {
  std::vector<std::int64_t> ready;
  std::vector<std::int64_t> removal;
};

// By customer: the earliest arrival of a van, and the least time from the end of the service until the van is
// at a satellite and the pickup, if one is needed, at a depot.
struct Reach {
  std::vector<std::int64_t> arrival;
  std::vector<std::int64_t> way_back;

  explicit Reach(int customers) : arrival(customers, unreachable), way_back(customers, unreachable) {}
};

// Lowers the customer's times to those of the direct roads.
void reach_directly(const Network& network, const Bases& bases, int customer, Reach& reach);

// Takes time quadratic in the customers.
[[nodiscard]] Reach reach_through_customers(const Network& network, const Bases& bases);

}  // namespace echelon::routing
