// The evaluation of a second echelon (section 5.2.3 of the thesis's third article). Each route can leave in a
// window: from when all its demands are available until its latest departure. One truck cannot supply two
// routes whose windows lie too far apart, nor bring a demand that is available only after the other route has
// to leave, nor take two demands that are not at the depot together.
#pragma once

#include <span>
#include <vector>

#include "locationrouting/synchronized/decomposition/van_model.hpp"

namespace echelon::locationrouting::synchronized {

// At most one for each depot and satellite. Each is violated by the second echelon.
[[nodiscard]] std::vector<Conflict> find_conflicts(const routing::Network& network,
                                                   std::span<const TimedRoute> routes,
                                                   const SecondEchelon& echelon);

}  // namespace echelon::locationrouting::synchronized
