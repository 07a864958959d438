// Kaut's heuristic (A copula-based heuristic for scenario generation, Computational Management Science 11,
// 2014). It settles only the order of the scenarios in each margin, so that any values can be put in later.
//
// For two margins, count the scenarios that are among the i lowest of one and the j lowest of the other. The
// target copula says what that count should be, for all i and j. Margins are added one at a time. The ranks
// of a new margin are given out from the lowest up; rank j settles the counts of that j, and goes to the
// scenario that brings them closest to their targets, in absolute deviation summed over the earlier margins.
//
// A pair of margins takes time quadratic in the scenarios. Where all pairs would take too long, we depart
// from Kaut: a margin is matched only with the earlier ones that it is most correlated with.
#pragma once

#include <vector>

#include "base/random.hpp"
#include "stochastic/scenarios/correlation.hpp"

namespace echelon::stochastic {

// By scenario: a permutation of 0, 1, ...
using Ranks = std::vector<int>;

// The ranks of each margin under a normal copula. `random` breaks ties.
[[nodiscard]] std::vector<Ranks> match_copula(int margins, int scenarios, const Correlation& correlation,
                                              Random& random);

}  // namespace echelon::stochastic
