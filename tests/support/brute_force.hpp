// The optimum of a small instance of any problem with one stage, by trying everything. Shares no code with
// the solvers.
#pragma once

#include <optional>

#include "base/units.hpp"
#include "model/instance.hpp"

namespace echelon::testing {

// Nothing if the instance is infeasible. For up to four satellites and about ten customers; with
// commodities, pickups or locations, about seven.
[[nodiscard]] std::optional<Cost> brute_force_optimum(const Instance& instance);

}  // namespace echelon::testing
