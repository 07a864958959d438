// Lists the truck routes of one stream that no other dominates, by their number of stops.
//
// A pickup truck comes as late as the horizon lets it. Driven backwards from the horizon, it is a delivery
// truck that comes as early as it can, so one search lists both.
#pragma once

#include <optional>
#include <vector>

#include "routing/trucks/truck_catalog.hpp"

namespace echelon::routing {

// A route or a stand-in, with the stops that are of use to a van.
struct ListedRoute {
  struct Supply {
    int satellite = 0;
    Time ready;  // the time of its level
  };

  std::optional<TruckRoute> route;
  Cost cost;
  std::vector<Supply> supplies;
};

// Cheapest first. Throws LimitReached.
[[nodiscard]] std::vector<ListedRoute> list_truck_routes(const Network& network, const Stream& stream,
                                                         int max_routes, WorkClock& clock);

}  // namespace echelon::routing
