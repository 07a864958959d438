#include "lp/presolve/dual_bounds.hpp"

#include <vector>

namespace echelon::lp::presolve {
namespace {

// What is known of a row's dual, and the columns that prove it; negative for none.
struct DualBound {
  Range range;
  int lower_witness = -1;
  int upper_witness = -1;
};

// Ends that would cross are left for the simplex to judge.
void narrow(DualBound& dual, Range implied, int witness) {
  if (implied.lower > dual.range.lower && implied.lower <= dual.range.upper) {
    dual.range.lower = implied.lower;
    dual.lower_witness = witness;
  }
  if (implied.upper < dual.range.upper && implied.upper >= dual.range.lower) {
    dual.range.upper = implied.upper;
    dual.upper_witness = witness;
  }
}

std::vector<DualBound> bound_duals(Workspace& workspace) {
  std::vector<DualBound> duals(workspace.rows.count());
  for (int row = 0; row < workspace.rows.count(); ++row) {
    if (workspace.sides(row).upper == infinity) duals[row].range.lower = 0;
    if (workspace.sides(row).lower == -infinity) duals[row].range.upper = 0;
  }
  for (int column = 0; column < workspace.columns.count(); ++column) {
    if (workspace.columns.size(column) != 1 || workspace.is_integer(column)) continue;
    const Range bounds = workspace.bounds(column);
    const double cost = workspace.cost(column);
    const Range price{bounds.lower == -infinity ? cost : -infinity,
                      bounds.upper == infinity ? cost : infinity};
    const Nonzero entry = workspace.column(column).front();
    narrow(duals[entry.index], price / entry.value, column);
  }
  return duals;
}

void fix_if_dominated(Workspace& workspace, int column, const std::vector<DualBound>& duals) {
  Range reduced_cost{workspace.cost(column), workspace.cost(column)};
  for (const Nonzero& entry : workspace.column(column)) {
    const DualBound& dual = duals[entry.index];
    reduced_cost = reduced_cost - dual.range * entry.value;
    if (is_free(reduced_cost) || dual.lower_witness == column || dual.upper_witness == column) return;
  }
  const Range bounds = workspace.bounds(column);
  if (reduced_cost.lower >= 0 && bounds.lower > -infinity) {
    workspace.fix(column, BasisStatus::at_lower);
  } else if (reduced_cost.upper <= 0 && bounds.upper < infinity) {
    workspace.fix(column, BasisStatus::at_upper);
  }
}

}  // namespace

void fix_by_dual_bounds(Workspace& workspace) {
  const std::vector<DualBound> duals = bound_duals(workspace);
  for (int column = 0; column < workspace.columns.count(); ++column) {
    if (workspace.columns.has(column)) fix_if_dominated(workspace, column, duals);
  }
  for (int row = 0; row < workspace.rows.count(); ++row) {
    if (!workspace.rows.has(row)) continue;
    if (duals[row].range.lower > Tolerances{}.dual) workspace.make_equation(row, BasisStatus::at_lower);
    if (duals[row].range.upper < -Tolerances{}.dual) workspace.make_equation(row, BasisStatus::at_upper);
  }
}

}  // namespace echelon::lp::presolve
