// Rules out what only routes of a reduced cost beyond the gap can use.
//
// The two fronts meet as in pricing, and then each runs on to its end, guided by the other. An arc that joins
// no forward and backward label within the gap is eliminated (Irnich et al. 2010). The forward labels then
// guide an attempt to enumerate the routes that are left.
#pragma once

#include <optional>

#include "routing/labeling/pricing.hpp"

namespace echelon::routing {

struct Narrowed {
  Graph graph;
  std::optional<RouteList> routes;  // absent if a satellite has too many
};

// `enumeration_labels` is the most per satellite.
[[nodiscard]] Narrowed narrow(const PricingProblem& problem, Price gap, int enumeration_labels,
                              const Workers& workers, WorkClock& clock);

}  // namespace echelon::routing
