#include "lp/presolve/settings.hpp"

namespace echelon::lp {

Parameters PresolveSettings::parameters() {
  return {
      {"presolve", &enabled, "simplify the program before solving it"},
      {"presolve_singleton_rows", &singleton_rows, "turn rows with one entry into bounds"},
      {"presolve_redundant_rows", &redundant_rows, "drop rows that the bounds imply"},
      {"presolve_forcing_rows", &forcing_rows, "fix the columns of a row that only just can hold"},
      {"presolve_fixed_columns", &fixed_columns, "remove columns whose bounds are equal"},
      {"presolve_dual_fixing", &dual_fixing, "fix columns that no row keeps from their cheaper bound"},
      {"presolve_dual_bounds", &dual_bounds, "fix columns and rows by bounds on the duals"},
      {"presolve_slack_columns", &slack_columns, "fold columns with one entry into their row's sides"},
      {"presolve_doubleton_equations", &doubleton_equations, "substitute by equations with two entries"},
      {"presolve_free_columns", &free_columns, "substitute columns whose bounds the rows imply"},
      {"presolve_parallel_rows", &parallel_rows, "merge rows that are multiples of each other"},
      {"presolve_parallel_columns", &parallel_columns,
       "merge or fix columns that are multiples of each other"},
      {"presolve_bound_tightening", &bound_tightening, "with integers, tighten bounds by the rows"},
      {"presolve_coefficient_tightening", &coefficient_tightening, "shrink coefficients of integer columns"},
      {"presolve_row_rounding", &row_rounding, "divide integer rows by their gcd and round their sides"},
  };
}

}  // namespace echelon::lp
