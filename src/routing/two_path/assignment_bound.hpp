// The assignment bound of a configuration (Dellaert et al., equations 15 to 18): its trucks' cost, plus the
// cheapest way to share the demands among them at the service costs, within their capacities.
//
// The simplex only suggests a toll u >= 0 for each unit on each truck. The bound that we compute from it,
//
//     sum over customers of the least (service cost + u * units)  -  sum over trucks of u * capacity,
//
// holds for any tolls, and is exact.
#pragma once

#include "routing/two_path/configurations.hpp"

namespace echelon::routing::two_path {

// At least the configuration's own bound. Throws LimitReached.
[[nodiscard]] Wide assignment_bound(const Formulation& formulation, const ServiceCosts& service_costs,
                                    const Configuration& configuration, Cost ceiling, WorkClock& clock);

}  // namespace echelon::routing::two_path
