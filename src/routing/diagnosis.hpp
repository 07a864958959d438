// Says why an instance has no plan, when one customer alone is the reason.
//
// Times are judged along fastest paths, which may pass satellites and customers in any number and with any
// load, and wait only for the customer's own trucks. No plan is faster, so a feasible instance is never
// blamed; an infeasible one may go unnoticed.
#pragma once

#include <optional>
#include <string>

#include "routing/network.hpp"
#include "routing/reach.hpp"

namespace echelon::routing {

// Names the customer, the numbers and the way out.
[[nodiscard]] std::optional<std::string> explain_infeasibility(const Network& network);

// The part of it that finds freight too large for a van, or for the truck that it must ride on.
[[nodiscard]] std::optional<std::string> explain_freight(const Network& network, int customer);

// The part that finds a customer cut off, or its van too late for the window or the horizon.
[[nodiscard]] std::optional<std::string> explain_reach(const Network& network, const Reach& reach,
                                                       int customer);

}  // namespace echelon::routing
