// A lower bound that takes one pass over the roads.
//
// Demands and pickups fix a least number of vans, and of trucks for each role and, where customers have their
// own, each depot. Each truck leaves a depot and returns to one. Each customer is entered by one road, at
// least as many of them from a satellite as there are vans, and each van enters a satellite; the same holds
// for leaving. Every such road costs at least the cheapest of its kind.
#pragma once

#include "base/units.hpp"
#include "routing/network.hpp"

namespace echelon::routing {

// No plan costs less. Counts no opening costs, and only the trucks that customers rely on.
[[nodiscard]] Cost simple_bound(const Network& network);

}  // namespace echelon::routing
