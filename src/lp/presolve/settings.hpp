// A switch for each presolve rule.
#pragma once

#include "base/parameters.hpp"

namespace echelon::lp {

struct PresolveSettings {
  bool enabled = true;

  bool singleton_rows = true;
  bool redundant_rows = true;
  bool forcing_rows = true;
  bool fixed_columns = true;
  bool dual_fixing = true;
  bool dual_bounds = true;
  bool slack_columns = true;
  bool doubleton_equations = true;
  bool free_columns = true;
  bool parallel_rows = true;
  bool parallel_columns = true;

  // Only with integer columns.
  bool bound_tightening = true;
  bool coefficient_tightening = true;
  bool row_rounding = true;

  // `presolve` for all rules together, and `presolve_NAME` for each. All are bool.
  [[nodiscard]] Parameters parameters();
};

}  // namespace echelon::lp
