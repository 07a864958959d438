// One inequality in variables that have been shifted or flipped to start at zero, and the cuts that it
// yields:
//
//     sum of a_j z_j over integers  +  sum of c_k s_k over continuous  <=  b,      z, s >= 0,  c < 0.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/work_clock.hpp"

namespace echelon::bnb {

struct MixedKnapsack {
  struct Term {
    int variable = 0;
    bool from_upper = false;  // the term is (upper bound - variable), else (variable - lower bound)
    double coefficient = 0;
    double value = 0;
    double width = 0;     // its own upper bound
    double in_split = 0;  // after rounding
  };

  // Measures the integer term from its other bound, which must be finite.
  void flip(Term& term);

  std::vector<Term> integers;
  std::vector<Term> continuous;
  double limit = 0;

  // After rounding.
  double divisor = 0;
  double fraction = 0;
};

// Mixed-integer rounding (Nemhauser and Wolsey 1990). After dividing by `divisor`, with f the fraction of b
// and f_j that of a_j:
//
//     sum of (floor(a_j) + max(0, f_j - f) / (1 - f)) z_j  +  sum of c_k s_k / (1 - f)  <=  floor(b).
//
// It holds on both sides of a split at floor(b), in which a_j is rounded up if f_j > f, and else down.
// Nothing unless the cut is violated.
[[nodiscard]] std::optional<MixedKnapsack> round_by(MixedKnapsack knapsack, double divisor);

// Searches for the best divisor and flips, as Marchand and Wolsey (2001) do.
[[nodiscard]] std::optional<MixedKnapsack> round_at_best(MixedKnapsack knapsack, WorkClock& clock);

// Of a set of binaries that is too heavy together, one must be zero. The others join the cut through the
// superadditive lifting function of Gu, Nemhauser and Savelsbergh (2000).
[[nodiscard]] std::optional<MixedKnapsack> lifted_cover(MixedKnapsack knapsack, WorkClock& clock);

}  // namespace echelon::bnb
