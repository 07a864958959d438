// A bound at any size. It counts one satellite, one truck for each depot with a customer, and the better of
// two ways to share out the vans' costs among the customers:
//
//   - a customer pays for the road into it, and each unit of freight for its part of a van and its last road;
//   - each unit of freight pays for its part of a van and of the shortest round trip to its customer.
//
// In both, a customer also pays for its allocation, and a unit pays for outsourcing instead if that is less.
#pragma once

#include "stochastic/demand/network.hpp"

namespace echelon::stochastic::demand {

// On price plus recourse. Infinite only if there is no response.
[[nodiscard]] double simple_bound(const Network& network, const Terms& terms, WorkClock& clock);

}  // namespace echelon::stochastic::demand
