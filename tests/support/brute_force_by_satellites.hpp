// Brute force for the location-routing problems, in which vans do not wait for trucks. See brute_force.hpp.
#pragma once

#include <optional>

#include "base/units.hpp"
#include "model/instance.hpp"

namespace echelon::testing {

// For 2e-lrptw, 2e-flptw and lrptw. Nothing if the instance is infeasible.
[[nodiscard]] std::optional<Cost> brute_force_by_satellites(const Instance& instance);

}  // namespace echelon::testing
