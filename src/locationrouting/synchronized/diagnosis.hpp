// Says why a 2e-malrps has no plan, when the depots are too small or one customer alone is the reason.
//
// Every facility counts as open, the customer's truck leaves as soon as its freight is released, and times
// are judged along fastest paths (routing/reach.hpp). So a feasible instance is never blamed; an infeasible
// one may go unnoticed.
#pragma once

#include <optional>
#include <string>

#include "routing/network.hpp"

namespace echelon::locationrouting::synchronized {

// Names the numbers and the way out.
[[nodiscard]] std::optional<std::string> explain_infeasibility(const routing::Network& network);

}  // namespace echelon::locationrouting::synchronized
