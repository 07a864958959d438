// The method `tour-tree` for 2e-vrptw: the branch-and-price of Dellaert, Dashty Saridarq, Van Woensel and
// Crainic (2016) on their one-path formulation, 2E-1P.
//
//     tour_tree         a column: one truck with all its vans
//     master            set partitioning over the known columns
//     pricer            column generation, and the bound that it proves
//     labeling          the depth-first and the bidirectional search for columns
//     subproblem        their labels: extension and dominance
//     completion_bound  which labels are promising
//     brancher          the choice of a pair, whose decisions are kept in pair_rules
#pragma once

#include <optional>

#include "base/run.hpp"
#include "model/instance.hpp"
#include "model/solution.hpp"
#include "routing/tour_tree/settings.hpp"

namespace echelon::routing::tour_tree {

[[nodiscard]] Solution solve(const Instance& instance, const Settings& settings,
                             const std::optional<Solution>& initial, Run& run);

}  // namespace echelon::routing::tour_tree
