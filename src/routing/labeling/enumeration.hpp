// Route enumeration (Baldacci, Christofides and Mingozzi 2008). A plan that beats the cutoff uses only routes
// whose reduced cost is less than the gap between cutoff and bound. Once those are few, we list them all and
// never label again.
//
// Of two routes for the same customers from the same satellite, the one that costs no more and may leave no
// earlier can replace the other in any plan, so only it is listed.
#pragma once

#include <optional>

#include "base/workers.hpp"
#include "routing/labeling/graph.hpp"
#include "routing/labeling/prices.hpp"
#include "routing/labeling/route_list.hpp"

namespace echelon::routing {

// The elementary routes with a reduced cost below `gap`, or nothing if a satellite needs over `max_labels`.
[[nodiscard]] std::optional<RouteList> enumerate_routes(const Formulation& formulation, const Graph& graph,
                                                        const Prices& prices, Price gap, int max_labels,
                                                        const Workers& workers, WorkClock& clock);

}  // namespace echelon::routing
