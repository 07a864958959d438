// Rules that look at one column and the sides of its rows. Each returns whether it removed the column.
#pragma once

#include "lp/presolve/workspace.hpp"

namespace echelon::lp::presolve {

bool remove_fixed_column(Workspace& workspace, int column);

// If no row objects to a direction and the cost does not rise along it, the column goes to its bound there.
// If that bound is infinite and the cost zero, the column can satisfy all its rows, which go with it.
bool fix_by_cost(Workspace& workspace, int column);

// A column with one entry only widens the sides of its row, once it has no cost. An equation can move the
// cost to the other columns.
bool remove_slack_column(Workspace& workspace, int column);

// Whether a column is continuous, or else integer by itself whenever the row is at `side` and its other
// integer columns are whole.
[[nodiscard]] bool stays_integral(Workspace& workspace, int row, Nonzero column, double side);

}  // namespace echelon::lp::presolve
