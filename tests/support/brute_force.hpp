// The optimum of a small 2e-vrptw, mc-2e-vrptw or 2e-vrptw-spd by trying everything. Shares no code with
// src/routing.
#pragma once

#include <optional>

#include "base/units.hpp"
#include "model/instance.hpp"

namespace echelon::testing {

// Nothing if the instance is infeasible. For up to four satellites and about ten customers; with
// commodities or pickups, about seven.
[[nodiscard]] std::optional<Cost> brute_force_optimum(const Instance& instance);

}  // namespace echelon::testing
