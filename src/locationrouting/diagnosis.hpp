// Says why a location-routing instance has no plan, when the facilities are too small or one customer alone
// is the reason.
//
// Every facility counts as open, and times are judged along fastest paths (routing/reach.hpp). So a feasible
// instance is never blamed; an infeasible one may go unnoticed.
#pragma once

#include <optional>
#include <string>

#include "routing/network.hpp"

namespace echelon::locationrouting {

// Names the numbers and the way out.
[[nodiscard]] std::optional<std::string> explain_infeasibility(const routing::Network& network);

// The part of it that finds the depots too small for the total demand.
[[nodiscard]] std::optional<std::string> explain_depot_capacity(const routing::Network& network);

// How many searches through the customers a diagnosis may make. At least one.
[[nodiscard]] int affordable_searches(const routing::Network& network);

}  // namespace echelon::locationrouting
