// Rows or columns that are multiples of each other, found by hashing (Tomlin and Welch 1986).
#pragma once

#include "lp/presolve/workspace.hpp"

namespace echelon::lp::presolve {

// One row keeps the tighter sides of both.
void merge_parallel_rows(Workspace& workspace);

// If the costs are in the same ratio, one continuous column stands for the sum of both. Otherwise the
// dearer one goes to its bound, provided that the cheaper one always has room to make up for it.
void merge_parallel_columns(Workspace& workspace);

}  // namespace echelon::lp::presolve
