// The method `two-path`: Dellaert's 2E-2P (section 5). It tries whole first echelons in the order of a lower
// bound, and routes the vans of each by branch-and-price. docs/two-path.md lists where it departs.
#pragma once

#include <optional>

#include "base/run.hpp"
#include "model/instance.hpp"
#include "model/solution.hpp"
#include "routing/two_path/settings.hpp"

namespace echelon::routing::two_path {

// For 2e-vrptw.
[[nodiscard]] Solution solve(const Instance& instance, const Settings& settings,
                             const std::optional<Solution>& initial, Run& run);

}  // namespace echelon::routing::two_path
