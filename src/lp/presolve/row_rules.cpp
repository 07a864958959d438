#include "lp/presolve/row_rules.hpp"

#include <cmath>

namespace echelon::lp::presolve {

bool remove_singleton_row(Workspace& workspace, int row) {
  if (workspace.rows.size(row) != 1) return false;
  const Nonzero entry = workspace.row(row).front();
  const Range bounds = workspace.sides(row) / entry.value;
  workspace.remove_row(row);
  const Ends moved = workspace.tighten_bounds(entry.index, bounds, entry.value);
  if (moved.lower || moved.upper) workspace.postsolve.push(BorrowedBounds{row, entry, {-1, 0}, moved});
  return true;
}

bool remove_redundant_row(Workspace& workspace, int row) {
  const Range activity = workspace.activity(row).total();
  const double error = workspace.activity(row).error();
  const Range sides = workspace.sides(row);
  if (activity.lower > sides.upper + margin_at(sides.upper) + error ||
      activity.upper < sides.lower - margin_at(sides.lower) - error) {
    workspace.outcome = Presolve::Outcome::infeasible;
    return false;
  }
  const bool needs_lower = activity.lower < sides.lower - noise_at(sides.lower);
  const bool needs_upper = activity.upper > sides.upper + noise_at(sides.upper);
  if (workspace.rows.size(row) == 0 || (!needs_lower && !needs_upper)) {
    workspace.remove_row(row);
    return true;
  }
  if (is_point(sides)) return false;
  if (!needs_lower && sides.lower > -infinity) workspace.set_sides(row, {-infinity, sides.upper});
  if (!needs_upper && sides.upper < infinity) workspace.set_sides(row, {sides.lower, infinity});
  return false;
}

bool remove_forcing_row(Workspace& workspace, int row) {
  const Range activity = workspace.activity(row).total();
  const Range sides = workspace.sides(row);
  const auto just_reaches = [](double room, double side) {
    return std::isfinite(room) && room <= noise_at(side) && room >= -margin_at(side);
  };
  const bool at_upper = just_reaches(sides.upper - activity.lower, sides.upper);
  if (!at_upper && !just_reaches(activity.upper - sides.lower, sides.lower)) return false;

  const BasisStatus side = at_upper ? BasisStatus::at_upper : BasisStatus::at_lower;
  const std::span<const Nonzero> entries = workspace.row(row);
  if (!workspace.has_integers())
    workspace.postsolve.push(ForcingRow{row, side, workspace.postsolve.save(entries)});
  workspace.remove_row(row);
  for (const Nonzero& entry : entries) workspace.fix(entry.index, times(side, -entry.value));
  return true;
}

}  // namespace echelon::lp::presolve
