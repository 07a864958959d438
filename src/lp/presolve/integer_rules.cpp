#include "lp/presolve/integer_rules.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

namespace echelon::lp::presolve {
namespace {

// A derived bound or a scaled coefficient above this would cost more in accuracy than it gains.
constexpr double largest_derived = 1e7;

// A bound must move by this share of its range, or rows could pass ever smaller gains back and forth.
constexpr double least_gain_share = 0.05;
constexpr double least_integer_gain_share = 0.002;

// Smaller changes of a continuous bound or a coefficient are too near the tolerances to be worth making.
constexpr double least_change = 1e-3;

// Coefficients become integers when multiplied by this, if they are simple fractions or short decimals.
constexpr double common_denominator = 6000;

// Whether raising the lower bound to `end` is worth it.
bool is_gain(Range bounds, double end, bool is_integer) {
  if (!(std::abs(end) < largest_derived)) return false;
  if (bounds.lower == -infinity) return true;
  const double scale = bounds.upper < infinity ? bounds.upper - bounds.lower : std::abs(bounds.lower);
  if (is_integer) return std::ceil(end) - bounds.lower > least_integer_gain_share * scale;
  const bool leaves_sliver = end < bounds.upper && end > bounds.upper - least_change;
  return !leaves_sliver && end - bounds.lower > std::max(least_change, least_gain_share * scale);
}

// The greatest common divisor of the coefficients times `factor`; zero unless all are whole and of integers.
std::int64_t common_divisor(Workspace& workspace, int row, double factor) {
  std::int64_t divisor = 0;
  for (const Nonzero& entry : workspace.row(row)) {
    const double scaled = std::abs(entry.value) * factor;
    if (!workspace.is_integer(entry.index) || scaled < 0.5 || scaled > largest_derived * factor ||
        !is_whole(scaled))
      return 0;
    if (divisor != 1) divisor = std::gcd(divisor, static_cast<std::int64_t>(std::rint(scaled)));
  }
  return divisor;
}

}  // namespace

void tighten_bounds_by_row(Workspace& workspace, int row, bool includes_continuous) {
  const Range activity = workspace.activity(row).total();
  const Range sides = workspace.sides(row);
  const double room = std::min(sides.upper - activity.lower, activity.upper - sides.lower);
  for (const Nonzero& entry : workspace.row(row)) {
    const bool is_integer = workspace.is_integer(entry.index);
    const Range bounds = workspace.bounds(entry.index);
    if (!is_integer && !includes_continuous) continue;
    const double reach = std::abs(entry.value) * (bounds.upper - bounds.lower);
    if (reach < infinity && reach <= room) continue;
    Range implied = workspace.bounds_from(row, entry.index, entry.value);
    if (!is_gain(bounds, implied.lower, is_integer)) implied.lower = -infinity;
    if (!is_gain(bounds * -1, -implied.upper, is_integer)) implied.upper = infinity;
    if (!is_free(implied)) workspace.tighten_bounds(entry.index, implied, entry.value);
    workspace.clock.tick(15);
  }
}

void tighten_coefficients(Workspace& workspace, int row) {
  // Seen as `sign` times the row, it has only an upper side.
  const double sign = workspace.sides(row).lower == -infinity ? 1 : -1;
  Range sides = workspace.sides(row) * sign;
  if (sides.lower > -infinity || sides.upper == infinity) return;
  double excess = (workspace.activity(row).total() * sign).upper - sides.upper;
  if (excess == infinity || excess < least_change || workspace.activity(row).error() > margin_at(0)) return;
  if (is_whole(excess)) excess = std::rint(excess);

  for (const Nonzero& entry : workspace.row(row)) {
    const double coefficient = sign * entry.value;
    if (!workspace.is_integer(entry.index) || std::abs(coefficient) < excess + least_change) continue;
    const double change = std::copysign(excess, coefficient) - coefficient;
    sides.upper += change * end_of(workspace.bounds(entry.index), side_for(-coefficient));
    workspace.set_entry(row, entry.index, std::copysign(excess, entry.value));
    workspace.set_sides(row, sides * sign);
  }
}

void round_row(Workspace& workspace, int row) {
  double factor = 1;
  std::int64_t divisor = common_divisor(workspace, row, factor);
  if (divisor == 0) {
    factor = common_denominator;
    divisor = common_divisor(workspace, row, factor);
  }
  if (divisor == 0) return;
  factor /= static_cast<double>(divisor);
  const Range whole = rounded_inwards(workspace.sides(row) * factor, 1 / factor);
  if (whole.lower > whole.upper) {
    workspace.outcome = Presolve::Outcome::infeasible;
    return;
  }
  if (factor < 1) {
    workspace.scale_row_to_integers(row, factor);
    workspace.set_sides(row, whole);
    return;
  }

  // Fractional coefficients keep their scale, so that the tolerance on the row keeps its meaning.
  const Range sides = workspace.sides(row);
  const Range rounded = whole / factor;
  if (rounded.lower > sides.lower + noise_at(sides.lower) ||
      rounded.upper < sides.upper - noise_at(sides.upper))
    workspace.set_sides(row, rounded);
}

}  // namespace echelon::lp::presolve
