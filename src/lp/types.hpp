// The vocabulary of a linear program:
//
//     minimize c'x   subject to   row lower <= Ax <= row upper,   column lower <= x <= column upper.
#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "base/index.hpp"

namespace echelon::lp {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

using RowIndex = Index<struct RowKind>;
using ColumnIndex = Index<struct ColumnKind>;

struct Column {
  struct Entry {
    RowIndex row;
    double value = 0;
  };
  double cost = 0;
  double lower = 0;
  double upper = infinity;
  std::vector<Entry> entries;
};

struct Row {
  struct Entry {
    ColumnIndex column;
    double value = 0;
  };
  double lower = -infinity;
  double upper = infinity;
  std::vector<Entry> entries;
};

// For a row, `at_lower` means that its activity sits at the row's lower bound.
enum class BasisStatus : std::uint8_t { basic, at_lower, at_upper, free };

struct Basis {
  std::vector<BasisStatus> columns;
  std::vector<BasisStatus> rows;
};

enum class Status {
  optimal,
  infeasible,
  unbounded,
  cutoff,  // the dual simplex passed the objective limit
  iteration_limit,
  stopped,  // the work clock expired
  numerical_failure,
};

struct SolveLimits {
  std::int64_t iterations = std::numeric_limits<std::int64_t>::max();
  double objective = infinity;  // the dual simplex may stop once it has proved this much
};

struct Tolerances {
  double primal = 1e-7;  // on bounds
  double dual = 1e-7;    // on reduced costs
};

}  // namespace echelon::lp
