// Small and awkward 2e-vrptw instances, for comparing a method with brute force.
#pragma once

#include <cstdint>

#include "model/instance.hpp"

namespace echelon::testing {

// 3 to 8 customers, 1 to 3 satellites, 1 or 2 depots. The seed also draws which oddities it has: one-way
// matrices without the triangle inequality, missing roads, zero demands and costs, stacked customers,
// fractions, wide or absent windows, tight or absent capacities, a horizon. Some are infeasible.
[[nodiscard]] Instance random_instance(std::uint64_t seed);

}  // namespace echelon::testing
