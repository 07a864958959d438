#include "lp/presolve/substitution.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "lp/presolve/column_rules.hpp"

namespace echelon::lp::presolve {
namespace {

// A pivot is at least this share of the largest entry in its row or column, which bounds the growth of
// coefficients.
constexpr double least_pivot_share = 0.01;

// And at least this share of the largest in its row, which bounds the error in the restored value.
constexpr double least_row_share = 1e-4;

// A substitution may add this many more nonzeros than it removes: the lost row is worth that much.
constexpr int most_net_fill = 4;

// Longer columns almost never meet the limit on fill, and are not worth the look.
constexpr int longest_free_column = 12;

// A row to solve for a column, and the side at which it is tight.
struct Pivot {
  int row;
  double coefficient;
  BasisStatus side;
};

void substitute(Workspace& workspace, int row, Nonzero pivot) {
  const int column = pivot.index;
  const double side = workspace.sides(row).lower;
  Postsolve& postsolve = workspace.postsolve;
  const SavedLine equation = postsolve.save(workspace.row(row));
  const SavedLine uses = postsolve.save(workspace.column(column));
  postsolve.push(Substitution{row, pivot, side, workspace.cost(column), equation, uses});

  workspace.add_to_objective(row, -workspace.cost(column) / pivot.value);
  workspace.remove_row(row);
  workspace.remove_column(column);
  for (const Nonzero& use : postsolve.line(uses)) {
    if (use.index == row) continue;
    const double factor = -use.value / pivot.value;
    workspace.set_sides(use.index, workspace.sides(use.index) + Range{factor * side, factor * side});
    for (const Nonzero& entry : postsolve.line(equation)) {
      if (entry.index != column) workspace.add_to_entry(use.index, entry.index, factor * entry.value);
    }
  }
}

double largest_in(std::span<const Nonzero> line) {
  double largest = 0;
  for (const Nonzero& entry : line) largest = std::max(largest, std::abs(entry.value));
  return largest;
}

bool is_stable(Workspace& workspace, int row, Nonzero pivot) {
  const double magnitude = std::abs(pivot.value);
  const double row_share = magnitude / largest_in(workspace.row(row));
  if (row_share >= least_pivot_share) return true;
  return row_share >= least_row_share &&
         magnitude >= least_pivot_share * largest_in(workspace.column(pivot.index));
}

bool may_replace(Workspace& workspace, int row, Nonzero dropped, Nonzero kept) {
  if (workspace.is_binary(dropped.index) && !workspace.is_binary(kept.index)) return false;
  return stays_integral(workspace, row, dropped, workspace.sides(row).lower) &&
         is_stable(workspace, row, dropped);
}

// Cuts and branching live on integer columns and on rows such as x <= U y, so both are kept.
bool matters_to_integers(Workspace& workspace, int column) {
  if (!workspace.has_integers() || workspace.columns.size(column) == 1) return false;
  if (workspace.is_integer(column)) return true;
  for (const Nonzero& use : workspace.column(column)) {
    if (workspace.rows.size(use.index) != 2) continue;
    const std::span<const Nonzero> pair = workspace.row(use.index);
    if (workspace.is_integer(pair[0].index) || workspace.is_integer(pair[1].index)) return true;
  }
  return false;
}

// The row that stops the column from moving in a direction, if there is exactly one.
std::optional<Pivot> only_obstacle(Workspace& workspace, int column, double direction) {
  std::optional<Pivot> obstacle;
  for (const Nonzero& use : workspace.column(column)) {
    const BasisStatus side = side_for(-direction * use.value);
    if (std::isinf(end_of(workspace.sides(use.index), side))) continue;
    if (obstacle) return std::nullopt;
    obstacle = Pivot{use.index, use.value, side};
  }
  return obstacle;
}

// The shortest usable row that is, or may be made, an equation.
std::optional<Pivot> choose_pivot(Workspace& workspace, int column) {
  std::optional<Pivot> best;
  const auto consider = [&](const std::optional<Pivot>& pivot) {
    if (!pivot || (best && workspace.rows.size(pivot->row) >= workspace.rows.size(best->row))) return;
    const Nonzero entry{column, pivot->coefficient};
    const double side = end_of(workspace.sides(pivot->row), pivot->side);
    if (is_stable(workspace, pivot->row, entry) && stays_integral(workspace, pivot->row, entry, side))
      best = pivot;
  };
  for (const Nonzero& use : workspace.column(column)) {
    if (is_point(workspace.sides(use.index))) consider(Pivot{use.index, use.value, BasisStatus::at_lower});
  }
  if (workspace.cost(column) >= 0) consider(only_obstacle(workspace, column, -1));
  if (workspace.cost(column) <= 0) consider(only_obstacle(workspace, column, 1));
  return best;
}

bool adds_little_fill(Workspace& workspace, int row, int column) {
  const int other_rows = workspace.columns.size(column) - 1;
  const int other_columns = workspace.rows.size(row) - 1;
  int allowed = most_net_fill + other_rows + other_columns + 1;
  if (other_rows * other_columns <= allowed) return true;
  const std::span<const Nonzero> uses = workspace.column(column);
  for (const Nonzero& entry : workspace.row(row)) {
    allowed -= size_of(uses);
    for (const Nonzero& present : workspace.column(entry.index)) {
      for (const Nonzero& use : uses) allowed += use.index == present.index ? 1 : 0;
    }
    if (allowed < 0) return false;
  }
  return true;
}

}  // namespace

bool substitute_doubleton(Workspace& workspace, int row) {
  if (workspace.rows.size(row) != 2 || !is_point(workspace.sides(row))) return false;
  Nonzero dropped = workspace.row(row)[0];
  Nonzero kept = workspace.row(row)[1];
  if (workspace.columns.size(dropped.index) > workspace.columns.size(kept.index)) std::swap(dropped, kept);
  if (!may_replace(workspace, row, dropped, kept)) {
    std::swap(dropped, kept);
    if (!may_replace(workspace, row, dropped, kept)) return false;
  }
  const Range term = workspace.sides(row) - workspace.bounds(dropped.index) * dropped.value;
  const Ends moved = workspace.tighten_bounds(kept.index, term / kept.value, kept.value / dropped.value);
  if (moved.lower || moved.upper) workspace.postsolve.push(BorrowedBounds{row, kept, dropped, moved});
  substitute(workspace, row, dropped);
  return true;
}

bool substitute_free_column(Workspace& workspace, int column) {
  if (workspace.columns.size(column) > longest_free_column || matters_to_integers(workspace, column))
    return false;
  const Ends implied = workspace.implied_bounds(column);
  if (!implied.lower || !implied.upper) return false;
  const std::optional<Pivot> pivot = choose_pivot(workspace, column);
  if (!pivot || !adds_little_fill(workspace, pivot->row, column)) return false;
  workspace.make_equation(pivot->row, pivot->side);
  substitute(workspace, pivot->row, {column, pivot->coefficient});
  return true;
}

}  // namespace echelon::lp::presolve
