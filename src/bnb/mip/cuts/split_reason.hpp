// Why a split cut holds. Every solution has split'x <= floor or split'x >= floor + 1, and on
// each of these sides the cut is, but for rounding errors, a sum of that side, rows, and bounds of columns.
#pragma once

#include <array>
#include <vector>

#include "lp/types.hpp"

namespace echelon::bnb {

struct SplitReason {
  // Weights in a sum of the form a'x <= b: they are positive on upper limits.
  struct Side {
    double of_split = 0;
    std::vector<lp::Column::Entry> of_rows;
  };

  double limit = 0;                   // of the cut, before any margin for safety
  std::vector<lp::Row::Entry> split;  // whole numbers, on integer columns
  double floor = 0;
  std::array<Side, 2> sides;
};

}  // namespace echelon::bnb
