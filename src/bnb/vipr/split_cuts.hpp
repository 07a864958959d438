// Turns a cut in doubles into a row of the proof.
//
// The cut and the weights of its reason are rounded to fractions. Each side of the split then proves some
// limit for the rounded cut, as duals do for the objective, and the weaker of the two holds everywhere. Most
// cuts consist of simple fractions; where these can be recognized, the proof loses nothing.
#pragma once

#include <optional>

#include "bnb/mip/cuts/split_reason.hpp"
#include "bnb/vipr/facts.hpp"

namespace echelon::bnb::vipr {

// The rows of the reason are those of `facts`. Writes nothing unless the proved cut is violated at `point`.
[[nodiscard]] std::optional<ProvedCut> prove_cut(const lp::Row& cut, const SplitReason& reason,
                                                 std::span<const double> point, Facts& facts,
                                                 WorkClock& clock);

}  // namespace echelon::bnb::vipr
