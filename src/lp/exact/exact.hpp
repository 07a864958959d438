// The exact rational optimum of a linear program whose numbers are decimals.
#pragma once

#include <string>
#include <vector>

#include "base/work_clock.hpp"
#include "lp/program.hpp"
#include "lp/solve.hpp"

namespace echelon::lp {

// A number as it was written, such as "-1.5e3", plus another if there is one: the far side of a ranged row is
// such a sum. With empty text it stands for the double in the same place of the Program, such as 0 or
// infinity.
struct Decimal {
  std::string text;
  std::string addend;
};

// The written form of each number of a Program, in the same order.
struct Decimals {
  struct OfColumn {
    Decimal cost;
    Decimal lower;
    Decimal upper;
    std::vector<std::string> entries;
  };
  struct OfRow {
    Decimal lower;
    Decimal upper;
  };
  std::vector<OfColumn> columns;
  std::vector<OfRow> rows;
  Decimal offset;
};

struct ExactResult {
  // `optimal`, `infeasible` and `unbounded` are proved in rationals. The numbers are the exact ones, rounded.
  Result rounded;
  std::string objective;  // "p/q" in lowest terms, if optimal
};

[[nodiscard]] ExactResult solve_exactly(const Program& program, const Decimals& decimals,
                                        const SolveSettings& settings, WorkClock& clock);

}  // namespace echelon::lp
