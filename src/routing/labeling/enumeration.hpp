// Route enumeration (Baldacci, Christofides and Mingozzi 2008). A plan that beats the cutoff uses only routes
// whose reduced cost is less than the gap between cutoff and bound. Once those are few, we list them all and
// never label again.
//
// Routes grow backwards, and only while some forward label completes them within the gap. Of two routes for
// the same customers from the same satellite, the one that costs no more and has no lower level can replace
// the other in any plan, so only it is listed.
#pragma once

#include <optional>

#include "routing/labeling/junction.hpp"
#include "routing/labeling/priced_graph.hpp"
#include "routing/labeling/route_list.hpp"

namespace echelon::routing {

// The elementary routes with a reduced cost below `gap`, and perhaps a few more; or nothing if that takes
// over `max_labels`. `heads` holds the whole forward front. With `lists_twins` no route replaces another.
[[nodiscard]] std::optional<RouteList> enumerate_routes(const Subproblem& subproblem, const Junction& heads,
                                                        Price gap, int max_labels, bool lists_twins,
                                                        WorkClock& clock);

}  // namespace echelon::routing
