// Gaussian elimination of a sparse matrix, in three stages:
//
//   1. Singletons. A column or a row with one entry is a pivot that needs no arithmetic. In most bases they
//      leave only a small kernel.
//   2. The kernel, by the rule of Markowitz (markowitz.hpp), for as long as it stays sparse.
//   3. The rest as a dense matrix, with partial pivoting.
//
// The matrix need not be square or regular. Dependent columns get no pivot, and nor do the rows they fail to
// span, which tells the caller how to repair a basis.
#pragma once

#include <vector>

#include "base/work_clock.hpp"
#include "lp/lines.hpp"

namespace echelon::lp {

// A column with nothing larger left in it counts as dependent on those before it.
inline constexpr double singular_tolerance = 1e-10;

struct Elimination {
  struct Pivot {
    int row;
    int column;
    double value;
  };

  std::vector<Pivot> pivots;
  Lines<Nonzero> multipliers;  // by pivot row: the multiple of it that each later row loses; a column of L
  Lines<Nonzero> pivot_rows;   // by pivot row: its entries in later columns; a row of U
};

// A pivot in the kernel is at least `threshold` times the largest entry of its column. If the clock expires,
// the result is incomplete.
[[nodiscard]] Elimination eliminate(const Lines<Nonzero>& columns, int row_count, double threshold,
                                    WorkClock& clock);

}  // namespace echelon::lp
