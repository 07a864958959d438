// Dominated columns (Andersen and Andersen 1995). A row with one side gives its dual a sign. A continuous
// column without an upper bound needs c - A'y >= 0, which bounds the duals y further, as rows bound columns.
// If these bounds leave a reduced cost only one sign, the column is at that bound in some optimum; if they
// keep a dual from zero, its row is tight.
//
// A column or a sign that has served to bound a dual is left as it is, so that the duals of the reduced
// program obey the bounds too.
#pragma once

#include "lp/presolve/workspace.hpp"

namespace echelon::lp::presolve {

void fix_by_dual_bounds(Workspace& workspace);

}  // namespace echelon::lp::presolve
