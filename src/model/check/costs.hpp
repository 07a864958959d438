// The cost of a plan, and what its solution claims about it.
#pragma once

#include <optional>
#include <vector>

#include "model/check/stage.hpp"

namespace echelon {

// Opening and allocation costs plus the expected cost of the stages. Nothing if a road is missing.
[[nodiscard]] std::optional<Tally> total_cost(const std::vector<Stage>& stages);

// The objective is the cost, the bound is not above it, and `optimal` is backed by the bound.
void check_claims(const Solution& solution, const Tally& cost, const Findings& findings);

}  // namespace echelon
