// Dominated columns (Andersen and Andersen 1995). A row with one side gives its dual y a sign. A continuous
// column with one entry a and no upper bound needs c - a y >= 0, which bounds that dual further. If these
// bounds leave a reduced cost only one sign, the column is at that bound in some optimum; if they keep a dual
// from zero, its row is tight.
//
// A column that proves a bound stays, so that the duals of the reduced program obey the bound too.
#pragma once

#include "lp/presolve/workspace.hpp"

namespace echelon::lp::presolve {

void fix_by_dual_bounds(Workspace& workspace);

}  // namespace echelon::lp::presolve
