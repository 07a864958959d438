// Splits a node whose integer solution is no plan.
//
// The vans of the conflict can all be driven only if more assets come to their aid. So we branch on those
// assets until none can be added: first on all that are not in use together, then on each one in use. Where
// none can be added, the conflict is impossible, and its no-good cut removes it.
#pragma once

#include <array>
#include <memory>

#include "routing/bpc/relaxation.hpp"

namespace echelon::routing {

// The second child is null when the first is the cut.
using Split = std::array<std::shared_ptr<const Restriction>, 2>;

[[nodiscard]] Split split_on_conflict(const Master& master, const IntegerPoint& point,
                                      const Conflict& conflict);

}  // namespace echelon::routing
