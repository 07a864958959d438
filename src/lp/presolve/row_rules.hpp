// Rules that compare one row with the bounds of its columns (Brearley, Mitra and Williams 1975). Each
// returns whether it removed the row.
#pragma once

#include "lp/presolve/workspace.hpp"

namespace echelon::lp::presolve {

// A row with one entry is a bound.
bool remove_singleton_row(Workspace& workspace, int row);

// A side that the activity cannot pass is dropped, and so is a row without sides. A side that the activity
// cannot reach proves the program infeasible.
bool remove_redundant_row(Workspace& workspace, int row);

// If the activity only just reaches a side, every column must be at the bound that takes it there.
bool remove_forcing_row(Workspace& workspace, int row);

}  // namespace echelon::lp::presolve
