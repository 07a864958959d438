// The first echelon for given van routes (the thesis's MDVRPTW, model (5.28)-(5.39)): a flow model with one
// index for the truck. Each truck drives from its depot through some of the vans' satellites, and each demand
// rides on one truck that stops at its van's satellite. Times of trucks and vans are variables, under the
// rules of releases, holding and meeting. A customer that is on no van has no truck.
#pragma once

#include <optional>
#include <span>

#include "base/run.hpp"
#include "locationrouting/synchronized/decomposition/prices.hpp"
#include "locationrouting/synchronized/decomposition/van_routes.hpp"

namespace echelon::locationrouting::synchronized {

// The best plan found before the clock expires, with at most `trucks` from each depot. It holds to the tick.
// Throws LimitReached or ModelTooLarge.
[[nodiscard]] std::optional<routing::Plan> route_trucks(const routing::Network& network, const Prices& prices,
                                                        std::span<const TimedRoute> vans,
                                                        std::span<const int> trucks, Run& run);

}  // namespace echelon::locationrouting::synchronized
