// Routes without their timetable, which follows from them: every vehicle moves on as early as it may.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/units.hpp"
#include "model/solution.hpp"
#include "routing/network.hpp"

namespace echelon::routing {

struct TruckRoute {
  int depot = 0;
  std::vector<int> satellites;
  TruckRole role = TruckRole::delivery;
  Load bulk{};  // what it brings to its only stop, where freight is divisible
};

struct VanRoute {
  int satellite = 0;
  std::vector<int> customers;
};

struct Plan {
  std::vector<TruckRoute> trucks;
  std::vector<VanRoute> vans;

  // For each customer, the trucks that bring its demand and take away its pickup. They are `no_truck` exactly
  // where Network::needs_truck says no.
  std::vector<ByRole<int>> carriers;
};

inline constexpr int no_truck = -1;

// Without vehicles.
[[nodiscard]] Plan empty_plan(const Network& network);

// Makes the truck the carrier of all that the van has for a truck of its role.
void assign_van(const Network& network, const VanRoute& van, int truck, Plan& plan);

// Fixed cost plus travel.
[[nodiscard]] Cost cost_of(const Network& network, const TruckRoute& route);
[[nodiscard]] Cost cost_of(const Network& network, const VanRoute& route);

// Includes the opening costs of the facilities in use.
[[nodiscard]] Cost cost_of(const Network& network, const Plan& plan);

// All that the van delivers, and all that it picks up.
[[nodiscard]] ByRole<Load> freight_of(const Network& network, const VanRoute& route);

// Whether the load is within capacity after every stop, and the freight within Network::van_freight_limit.
[[nodiscard]] bool fits_in_van(const Network& network, const VanRoute& route);

// The last moment at which the van can leave its satellite and be back by the deadline, or nothing if no
// departure from 0 on is in time.
[[nodiscard]] std::optional<Time> latest_departure(const Network& network, const VanRoute& route,
                                                   Time deadline);

// When a van that leaves then is back, or `forever` if it misses a window.
[[nodiscard]] Time earliest_return(const Network& network, const VanRoute& route, Time departure);

// The plan with its timetable and objective, vehicles in a canonical order, and status `feasible`.
[[nodiscard]] Solution to_solution(const Network& network, const Plan& plan);

// The routes of a solution that has passed the checker.
[[nodiscard]] Plan to_plan(const Network& network, const Solution& solution);

// Runs the checker on a plan that we made, and throws InternalError if it fails.
void verify(const Network& network, const Plan& plan);

}  // namespace echelon::routing
