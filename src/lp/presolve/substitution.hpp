// Solving an equation for one column and putting the result into all other rows and the objective. This
// removes a row and a column, but loses the column's bounds, so something else has to enforce them.
#pragma once

#include "lp/presolve/workspace.hpp"

namespace echelon::lp::presolve {

// In an equation with two entries, the other column takes the bounds over. Returns whether the row went.
bool substitute_doubleton(Workspace& workspace, int row);

// Here the rows imply the bounds. An inequality serves as the equation if it alone keeps the column from
// getting cheaper, since it is then tight in some optimum. Returns whether the column went.
bool substitute_free_column(Workspace& workspace, int column);

}  // namespace echelon::lp::presolve
