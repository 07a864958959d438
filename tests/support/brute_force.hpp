// The optimum of a small 2e-vrptw instance by trying everything. Shares no code with src/routing.
#pragma once

#include <optional>

#include "base/units.hpp"
#include "model/instance.hpp"

namespace echelon::testing {

// Nothing if the instance is infeasible. For up to about ten customers and four satellites.
[[nodiscard]] std::optional<Cost> brute_force_optimum(const Instance& instance);

}  // namespace echelon::testing
