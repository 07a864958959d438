// Small random MIPs, and their solutions by enumeration.
#pragma once

#include <cstdint>
#include <optional>

#include "lp/program.hpp"

namespace echelon::bnb {

// Knapsack, covering, partitioning, conflict and fixed-charge rows, over binaries, bounded general integers
// and continuous columns. Some have no solution.
[[nodiscard]] lp::Program random_mip(std::uint64_t seed);

// Tries every value of every integer, with an LP for the continuous columns. Nothing if there is no solution.
[[nodiscard]] std::optional<double> optimum_by_enumeration(const lp::Program& program);

}  // namespace echelon::bnb
