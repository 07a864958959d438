// Rules that cut off fractional points, or duals, and so serve only programs with integers (Savelsbergh
// 1994; Achterberg, Bixby, Gu, Rothberg and Weninger 2020).
#pragma once

#include "lp/presolve/workspace.hpp"

namespace echelon::lp::presolve {

// Each column gets the bounds that the row and the other columns leave it. Continuous columns are touched
// only if asked for, since finite bounds hide them from the rules that look for unbounded ones.
void tighten_bounds_by_row(Workspace& workspace, int row, bool includes_continuous);

// Let a row with one side be violated by at most `excess`. An integer column whose coefficient is larger
// makes the row redundant as soon as it leaves its worst bound. A coefficient of `excess` does the same.
void tighten_coefficients(Workspace& workspace, int row);

// If all columns are integer, the activity is a multiple of the coefficients' greatest common divisor.
void round_row(Workspace& workspace, int row);

}  // namespace echelon::lp::presolve
