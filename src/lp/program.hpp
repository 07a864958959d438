// A whole linear or mixed-integer program as plain data, and the answer to a linear one.
#pragma once

#include <vector>

#include "lp/types.hpp"

namespace echelon::lp {

struct Range {
  double lower = -infinity;
  double upper = infinity;
};

// Always minimized. A column has at most one entry per row.
struct Program {
  std::vector<Column> columns;
  std::vector<Range> rows;
  std::vector<bool> is_integer;  // by column; empty if none is
  double offset = 0;             // added to the objective
};

struct Result {
  Status status = Status::stopped;

  // If optimal. Signs are those of Simplex.
  double objective = 0;
  std::vector<double> values;
  std::vector<double> duals;
  std::vector<double> reduced_costs;
  Basis basis;

  // By row if infeasible, by column if unbounded; see Simplex.
  std::vector<double> ray;
};

}  // namespace echelon::lp
