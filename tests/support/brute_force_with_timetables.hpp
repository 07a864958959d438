// Brute force for 2e-malrps, in which trucks and vans hold each other up. See brute_force.hpp.
#pragma once

#include <optional>

#include "base/units.hpp"
#include "model/instance.hpp"

namespace echelon::testing {

// Nothing if the instance is infeasible.
[[nodiscard]] std::optional<Cost> brute_force_with_timetables(const Instance& instance);

}  // namespace echelon::testing
