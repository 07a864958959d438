// A lower bound that takes one pass over the roads: that of the vans (routing/simple_bound.hpp), the trucks
// that the demand fills at the price of the cheapest, and at each level the opening costs of enough capacity.
#pragma once

#include "base/units.hpp"
#include "routing/network.hpp"

namespace echelon::locationrouting {

// No plan costs less.
[[nodiscard]] Cost simple_bound(const routing::Network& network);

// Parts of it, in ticks: the least cost of opening enough capacity, and at least one facility.
[[nodiscard]] Wide least_satellite_cost(const routing::Network& network);
[[nodiscard]] Wide least_depot_cost(const routing::Network& network);

}  // namespace echelon::locationrouting
