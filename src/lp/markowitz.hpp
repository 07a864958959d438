// Sparse elimination by the rule of Markowitz (1957). A pivot with r other entries in its row and c in its
// column creates at most r * c new ones, so the rule takes the smallest product among pivots that are large
// enough to be stable. As in Suhl and Suhl (1990), only a few of the shortest lines are searched.
#pragma once

#include "base/work_clock.hpp"
#include "lp/elimination.hpp"
#include "lp/lines.hpp"

namespace echelon::lp {

// Appends pivots to `result` until what is left in `columns` is empty or dense, or the clock expires.
void eliminate_while_sparse(Lines<Nonzero>& columns, int row_count, double threshold, Elimination& result,
                            WorkClock& clock);

}  // namespace echelon::lp
