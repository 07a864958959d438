// Branch-and-price on the master. It branches on open satellites, the sizes of the fleets, allocations, the
// trucks of roomy depots, and last on whether two customers share a van or a truck (Ryan and Foster).
//
// The master does not charge a truck for a satellite that it only passes. Where that happens to one that is
// not open, the search branches on the satellite as well.
#pragma once

#include <vector>

#include "stochastic/demand/master.hpp"

namespace echelon::stochastic::demand {

// A response counts as the best once the bound is this close.
inline constexpr double closing_gap = 1e-5;

struct TreeResult {
  double bound = -infinity;  // on price plus recourse
  std::vector<Outline> outlines;
};

// Looks for responses below `incumbent`. Throws LimitReached only before the search has begun.
[[nodiscard]] TreeResult search_routes(const Network& network, Master& master, const Terms& terms,
                                       double incumbent, WorkClock& clock);

}  // namespace echelon::stochastic::demand
