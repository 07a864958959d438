// Routes without their timetable, which follows from them: every vehicle leaves as early as it may.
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
};

struct VanRoute {
  int satellite = 0;
  std::vector<int> customers;
};

struct Plan {
  std::vector<TruckRoute> trucks;
  std::vector<VanRoute> vans;
  std::vector<int> supplier;  // for each van, the truck it loads from
};

// Fixed cost plus travel.
[[nodiscard]] Cost cost_of(const Network& network, const TruckRoute& route);
[[nodiscard]] Cost cost_of(const Network& network, const VanRoute& route);
[[nodiscard]] Cost cost_of(const Network& network, const Plan& plan);

[[nodiscard]] Load load_of(const Network& network, const VanRoute& route);

// The last moment at which the van can leave its satellite, or nothing if no departure from 0 on is in time.
[[nodiscard]] std::optional<Time> latest_departure(const Network& network, const VanRoute& route);

// The plan with its timetable and objective, vehicles in a canonical order, and status `feasible`.
[[nodiscard]] Solution to_solution(const Network& network, const Plan& plan);

// The routes of a solution that has passed the checker.
[[nodiscard]] Plan to_plan(const Solution& solution);

// Runs the checker on a plan that we made, and throws InternalError if it fails.
void verify(const Network& network, const Plan& plan);

}  // namespace echelon::routing
