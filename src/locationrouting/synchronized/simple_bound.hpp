// A lower bound that takes one pass over the roads: that of the vans and trucks (routing/simple_bound.hpp),
// and the opening costs of one satellite and of enough depots. Every parcel needs both, whatever it weighs.
#pragma once

#include "base/units.hpp"
#include "routing/network.hpp"

namespace echelon::locationrouting::synchronized {

// No plan costs less.
[[nodiscard]] Cost simple_bound(const routing::Network& network);

}  // namespace echelon::locationrouting::synchronized
