#include "lp/presolve/dual_bounds.hpp"

#include <cmath>
#include <cstdint>
#include <vector>

namespace echelon::lp::presolve {
namespace {

// Sweeps over the columns; later ones find next to nothing.
constexpr int most_sweeps = 2;

// A larger bound on a dual decides nothing and only brings rounding errors.
constexpr double largest_dual_bound = 1e8;

class DualBounds {
 public:
  explicit DualBounds(Workspace& workspace)
      : workspace_(workspace),
        duals_(workspace.rows.count()),
        sign_is_used_(workspace.rows.count()),
        column_is_used_(workspace.columns.count()) {
    for (int row = 0; row < workspace.rows.count(); ++row) {
      if (workspace.sides(row).upper == infinity) duals_[row].lower = 0;
      if (workspace.sides(row).lower == -infinity) duals_[row].upper = 0;
    }
  }

  // Uses the columns with one entry, or else the longer ones. Returns whether a bound moved.
  bool sweep(bool singletons) {
    bool has_moved = false;
    for (int column = 0; column < workspace_.columns.count(); ++column) {
      const int size = workspace_.columns.size(column);
      if (size > 0 && (size == 1) == singletons && learn_from(column)) has_moved = true;
    }
    return has_moved;
  }

  void fix_columns() {
    for (int column = 0; column < workspace_.columns.count(); ++column) {
      if (!workspace_.columns.has(column) || column_is_used_[column] != 0) continue;
      const double cost = workspace_.cost(column);
      Range reduced_cost{cost, cost};
      for (const Nonzero& entry : workspace_.column(column)) {
        reduced_cost = reduced_cost - duals_[entry.index] * entry.value;
        if (is_free(reduced_cost)) break;
      }
      const Range bounds = workspace_.bounds(column);
      if (reduced_cost.lower >= 0 && bounds.lower > -infinity) {
        workspace_.fix(column, BasisStatus::at_lower);
      } else if (reduced_cost.upper <= 0 && bounds.upper < infinity) {
        workspace_.fix(column, BasisStatus::at_upper);
      }
    }
  }

  void tighten_rows() {
    for (int row = 0; row < workspace_.rows.count(); ++row) {
      if (!workspace_.rows.has(row) || sign_is_used_[row] != 0) continue;
      if (duals_[row].lower > Tolerances{}.dual) workspace_.make_equation(row, BasisStatus::at_lower);
      if (duals_[row].upper < -Tolerances{}.dual) workspace_.make_equation(row, BasisStatus::at_upper);
    }
  }

 private:
  bool learn_from(int column) {
    const Range bounds = workspace_.bounds(column);
    if (workspace_.is_integer(column) || (bounds.lower > -infinity && bounds.upper < infinity)) return false;
    const double cost = workspace_.cost(column);
    const Range allowed{bounds.lower == -infinity ? cost : -infinity,
                        bounds.upper == infinity ? cost : infinity};
    const std::span<const Nonzero> entries = workspace_.column(column);
    RangeSum price;
    for (const Nonzero& entry : entries) price.add(duals_[entry.index] * entry.value);
    workspace_.clock.tick(10 * size_of(entries));

    bool has_moved = false;
    for (const Nonzero& entry : entries) {
      Range& dual = duals_[entry.index];
      if (narrow(dual, (allowed - price.without(dual * entry.value)) / entry.value)) {
        has_moved = true;
        for (const Nonzero& other : entries) {
          if (other.index != entry.index) sign_is_used_[other.index] = 1;
        }
      }
    }
    if (has_moved) column_is_used_[column] = 1;
    return has_moved;
  }

  // Ends that would cross are left for the simplex to judge.
  static bool narrow(Range& dual, Range implied) {
    const auto is_useful = [&](double end) {
      return std::abs(end) < largest_dual_bound && end >= dual.lower && end <= dual.upper;
    };
    const bool raises = is_useful(implied.lower) && implied.lower > dual.lower + margin_at(implied.lower);
    const bool lowers = is_useful(implied.upper) && implied.upper < dual.upper - margin_at(implied.upper);
    if (raises) dual.lower = implied.lower;
    if (lowers) dual.upper = implied.upper;
    return raises || lowers;
  }

  Workspace& workspace_;
  std::vector<Range> duals_;
  std::vector<std::uint8_t> sign_is_used_;
  std::vector<std::uint8_t> column_is_used_;
};

}  // namespace

void fix_by_dual_bounds(Workspace& workspace) {
  DualBounds bounds(workspace);
  if (bounds.sweep(/*singletons=*/true)) {
    bounds.fix_columns();
    bounds.tighten_rows();
  }
  int sweeps = 0;
  while (sweeps < most_sweeps && bounds.sweep(/*singletons=*/false)) ++sweeps;
  if (sweeps == 0) return;
  bounds.fix_columns();
  bounds.tighten_rows();
}

}  // namespace echelon::lp::presolve
