// The preprocessing: when each demand can be at each satellite, and the van routes that are in time for that.
#pragma once

#include <vector>

#include "base/work_clock.hpp"
#include "routing/network.hpp"
#include "routing/plan.hpp"

namespace echelon::locationrouting::synchronized {

// When a van can leave with the customer's demand if a truck brings it straight from the depot: the thesis's
// extended availability time. It is `forever` if no such truck is possible.
[[nodiscard]] Time availability(const routing::Network& network, int customer, int depot, int satellite);

struct TimedRoute {
  routing::VanRoute route;
  Cost cost;
  Time latest;  // departure
};

// For each satellite and set of customers, the routes that no other beats in both cost and latest departure.
// Of a satellite with more than `limit`, only those with one customer and the `limit` most promising remain:
// those of least reduced cost if it had to serve everyone. Throws LimitReached.
[[nodiscard]] std::vector<TimedRoute> list_van_routes(const routing::Network& network, int limit,
                                                      WorkClock& clock);

}  // namespace echelon::locationrouting::synchronized
