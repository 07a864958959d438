// Random programs that are rich in what presolve looks for, and the settings to try them under.
#pragma once

#include <vector>

#include "base/random.hpp"
#include "lp/presolve/settings.hpp"
#include "lp/program.hpp"

namespace echelon::lp {

// Short, parallel and tight lines around a planted point. Some are infeasible or unbounded.
[[nodiscard]] Program structured_program(Random& random, int row_count, int column_count);

// The same with some or all columns integer, each with at most four values.
[[nodiscard]] Program structured_integer_program(Random& random, int row_count, int column_count);

// All rules, each rule alone, and all but each rule.
[[nodiscard]] std::vector<PresolveSettings> rule_combinations();

}  // namespace echelon::lp
