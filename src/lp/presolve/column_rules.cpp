#include "lp/presolve/column_rules.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace echelon::lp::presolve {
namespace {

void remove_with_its_rows(Workspace& workspace, int column, double direction) {
  RescuingColumn step{column, direction, workspace.is_integer(column), {}};
  for (const Nonzero& entry : workspace.column(column)) {
    const int row = entry.index;
    const double side = end_of(workspace.sides(row), side_for(direction * entry.value));
    if (std::isfinite(side))
      step.needs.push_back({row, entry.value, side, workspace.postsolve.save(workspace.row(row))});
    workspace.remove_row(row);
  }
  workspace.postsolve.push(std::move(step));
  workspace.fix(column, resting_side(workspace.bounds(column)));
}

}  // namespace

bool remove_fixed_column(Workspace& workspace, int column) {
  const Range bounds = workspace.bounds(column);
  if (!is_point(bounds)) return false;
  workspace.fix(column, BasisStatus::at_lower);
  return true;
}

bool fix_by_cost(Workspace& workspace, int column) {
  const double cost = workspace.cost(column);
  bool may_fall = cost >= 0;
  bool may_rise = cost <= 0;
  for (const Nonzero& entry : workspace.column(column)) {
    const Range sides = workspace.sides(entry.index) * entry.value;
    may_fall = may_fall && sides.lower == -infinity;
    may_rise = may_rise && sides.upper == infinity;
    if (!may_fall && !may_rise) return false;
  }
  const Range bounds = workspace.bounds(column);
  const BasisStatus cheaper_side = may_fall ? BasisStatus::at_lower : BasisStatus::at_upper;
  const BasisStatus side = may_fall && may_rise ? resting_side(bounds) : cheaper_side;
  if (std::isfinite(end_of(bounds, side)) || std::abs(cost) > Tolerances{}.dual) {
    workspace.fix(column, side);
  } else if (cost == 0) {
    remove_with_its_rows(workspace, column, may_rise ? 1 : -1);
  }
  return !workspace.columns.has(column);
}

bool remove_slack_column(Workspace& workspace, int column) {
  if (workspace.columns.size(column) != 1) return false;
  const int row = workspace.column(column).front().index;
  const double coefficient = workspace.column(column).front().value;
  const Range sides = workspace.sides(row);
  const Range bounds = workspace.bounds(column);
  const double cost = workspace.cost(column);
  if (!is_point(sides) && (cost != 0 || workspace.is_integer(column))) return false;
  if (!stays_integral(workspace, row, {column, coefficient}, sides.lower)) return false;

  const SavedLine entries = workspace.postsolve.save(workspace.row(row));
  workspace.postsolve.push(SlackColumn{row, {column, coefficient}, cost, sides, bounds, entries});
  workspace.add_to_objective(row, -cost / coefficient);
  workspace.remove_column(column);
  workspace.set_sides(row, sides - bounds * coefficient);
  return true;
}

bool stays_integral(Workspace& workspace, int row, Nonzero column, double side) {
  if (!workspace.is_integer(column.index)) return true;
  if (!is_whole(side / column.value)) return false;
  const std::span<const Nonzero> entries = workspace.row(row);
  return std::all_of(entries.begin(), entries.end(), [&](const Nonzero& entry) {
    return workspace.is_integer(entry.index) && is_whole(entry.value / column.value);
  });
}

}  // namespace echelon::lp::presolve
