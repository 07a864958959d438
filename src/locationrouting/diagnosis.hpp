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

}  // namespace echelon::locationrouting
