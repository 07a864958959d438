// Brute force for the problems in which a van may depend on several trucks. See brute_force.hpp.
#pragma once

#include <optional>

#include "base/units.hpp"
#include "model/instance.hpp"

namespace echelon::testing {

// For 2e-vrptw, mc-2e-vrptw and 2e-vrptw-spd. Nothing if the instance is infeasible.
[[nodiscard]] std::optional<Cost> brute_force_by_vans(const Instance& instance);

}  // namespace echelon::testing
