// Random changes of the trucks' routes. They are what opens and closes depots and satellites.
#pragma once

#include <vector>

#include "locationrouting/synchronized/heuristic/offers.hpp"

namespace echelon::locationrouting::synchronized {

// Changes one or a few trucks, and adds more until they can carry all freight. Returns the vans that must be
// seated anew, or should be; some of their customers have lost their trucks.
[[nodiscard]] std::vector<int> change_fleet(const Approaches& approaches, Draft& draft, Random& random);

}  // namespace echelon::locationrouting::synchronized
