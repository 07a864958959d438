// Rational reconstruction (Wang 1981). If n/d = x modulo M and both |n| and d are below the square root of
// M / 2, then no other such fraction exists, and Euclid's algorithm on M and x passes through it.
//
// The solutions of a linear system share their denominator, so once the first few have revealed it, each of
// the others costs one multiplication.
#pragma once

#include <optional>
#include <vector>

#include "lp/exact/fraction.hpp"
#include "lp/exact/prime_field.hpp"

namespace echelon::lp::exact {

// The digits of a number in base p, the least significant first.
using Expansion = std::vector<Residue>;

// Small fractions that agree with the expansions, which all have `length` digits, or nothing if there are
// none. From too few digits they may, rarely, be the wrong ones. Throws LimitReached.
[[nodiscard]] std::optional<Fractions> reconstruct(const std::vector<Expansion>& expansions, int length,
                                                   const Integer& prime, WorkClock& clock);

}  // namespace echelon::lp::exact
