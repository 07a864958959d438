// Solomon's insertion heuristic I1, for a single van. From a seed customer it inserts, at its cheapest
// feasible place, the customer that gains most over being served from the satellite directly. Customers take
// turns as the seed, and the cheapest route wins.
#pragma once

#include <optional>
#include <span>

#include "base/work_clock.hpp"
#include "locationrouting/first_echelon.hpp"

namespace echelon::locationrouting {

// A feasible route through all the customers, if the heuristic finds one. Throws LimitReached.
[[nodiscard]] std::optional<routing::VanRoute> route_by_insertion(const Network& network, int satellite,
                                                                  std::span<const int> customers,
                                                                  WorkClock& clock);

}  // namespace echelon::locationrouting
