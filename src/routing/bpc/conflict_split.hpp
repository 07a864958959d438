// Splits a node whose integer solution cannot be packed.
//
// The vans of the conflict can all be driven only if more trucks come to their aid. So we branch on the
// trucks that could supply one of them until none can be added: first on all those not in use together, then
// on each route in use. Where none can be added, the conflict is impossible, and a no-good cut removes it.
#pragma once

#include <array>
#include <memory>

#include "routing/bpc/integer_point.hpp"
#include "routing/bpc/relaxation.hpp"

namespace echelon::routing {

// The second child is null when the first is the cut.
using Split = std::array<std::shared_ptr<const Restriction>, 2>;

[[nodiscard]] Split split_on_conflict(const Master& master, const IntegerPoint& point,
                                      const IntegerPoint::Conflict& conflict);

}  // namespace echelon::routing
