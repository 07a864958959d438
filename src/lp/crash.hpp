// A starting basis that is better than the slacks. The slack of an equation has to leave the basis sooner or
// later, at the price of a pivot. A crash exchanges many of them for columns at once, and without arithmetic,
// by choosing the columns so that the basis is triangular (Bixby 1992; Maros and Mitra 1998).
#pragma once

#include <vector>

#include "lp/scaled_program.hpp"
#include "lp/types.hpp"

namespace echelon::lp {

// The status of each variable. The basic ones form a regular matrix.
[[nodiscard]] std::vector<BasisStatus> crash_basis(const ScaledProgram& program);

}  // namespace echelon::lp
