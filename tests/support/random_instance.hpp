// Small and awkward instances, for comparing a method with brute force.
#pragma once

#include <cstdint>

#include "model/instance.hpp"

namespace echelon::testing {

// 3 to 8 customers, 1 to 3 satellites, 1 or 2 depots. The seed also draws which oddities it has: one-way
// matrices without the triangle inequality, missing roads, zero demands and costs, stacked customers,
// fractions, wide or absent windows, tight or absent capacities, a horizon. Some are infeasible.
//
// mc-2e-vrptw and 2e-vrptw-spd have 3 to 6 customers, and often trucks that are smaller than the vans. The
// first has up to 3 depots. In the second a customer has a demand, a pickup, both or neither, and half of the
// instances have a horizon near the time at which the pickup trucks can be home.
//
// 2e-lrptw, 2e-flptw and lrptw have 3 to 7 customers and up to 3 depots. They add opening costs (some zero),
// tight and fractional capacities of facilities, satellites that close on vans or on trucks, and trucks that
// are smaller than a demand or whose capacity is no multiple of the demands' common divisor.
//
// 2e-malrps has 3 to 6 customers, garages for both fleets, one or none, releases, opening costs and tight
// depots. max_wait is absent, 0 or small, and may be shorter than a satellite's service. It binds where
// freight that is released early shares a van with freight that is released late, and where two trucks pass
// the same two satellites in opposite order; both are drawn on purpose.
[[nodiscard]] Instance random_instance(std::uint64_t seed, Problem problem = Problem::two_echelon_vrptw);

}  // namespace echelon::testing
