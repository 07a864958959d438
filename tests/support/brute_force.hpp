// The optimum of a small 2e-vrptw, mc-2e-vrptw, 2e-vrptw-spd, 2e-lrptw, 2e-flptw or lrptw by trying
// everything. Shares no code with the solvers.
#pragma once

#include <optional>

#include "base/units.hpp"
#include "model/instance.hpp"

namespace echelon::testing {

// Nothing if the instance is infeasible. For up to four satellites and about ten customers; with
// commodities, pickups or locations, about seven.
[[nodiscard]] std::optional<Cost> brute_force_optimum(const Instance& instance);

}  // namespace echelon::testing
