#include "lp/pivot_row.hpp"

#include <algorithm>
#include <cmath>

namespace echelon::lp {
namespace {

// A list of the entries pays while there are this many times fewer terms than variables.
constexpr int listing_ratio = 3;

// The work of starting on a column, in terms of its entries.
constexpr int work_per_column = 8;

// The relative difference between the two computations of a pivot that shows worn factors, and the one that
// shows, with fresh factors, that the pivot is noise.
constexpr double worn_mismatch = 1e-8;
constexpr double fresh_mismatch = 1e-3;

}  // namespace

PivotRow::PivotRow(const BasicSolution& solution) : solution_(solution), entries_(solution.variable_count()) {
  const Matrix& matrix = solution.matrix;
  const std::int64_t movable = size_of(solution.free_variables) + vectorized([&] {
                                 std::int64_t count = 0;
                                 for (const double direction : solution.directions)
                                   count += direction != 0 ? 1 : 0;
                                 return count;
                               });
  work_by_columns_ =
      movable * (work_per_column + matrix.nonzero_count() / std::max(1, matrix.column_count())) +
      matrix.row_count();
  solution.clock.tick(solution.variable_count());
}

void PivotRow::compute(const SparseVector& inverse_row) {
  const Matrix& matrix = solution_.matrix;
  if (!listed_) entries_.set_count(entries_.size());
  entries_.clear();

  std::int64_t terms = 0;
  std::int64_t work_by_rows = entries_.size() / 4;
  for (const int row : inverse_row.nonzeros()) {
    terms += 1 + matrix.row_size(row);
    work_by_rows += matrix.add_row_work(row);
  }

  listed_ = true;
  complete_ = true;
  if (listing_ratio * terms < entries_.size()) {
    for (const int row : inverse_row.nonzeros()) {
      const double multiple = inverse_row[row];
      matrix.for_each_in_row(row, [&](int column, double value) { entries_.add(column, multiple * value); });
      entries_.add(matrix.slack_of(row), -multiple);
    }
    solution_.clock.tick(3 * terms + std::int64_t{8} * inverse_row.count());
  } else if (work_by_columns_ < work_by_rows) {
    complete_ = false;
    compute_by_columns(inverse_row);
    solution_.clock.tick(work_by_columns_);
  } else {
    listed_ = false;
    for (const int row : inverse_row.nonzeros()) matrix.add_row_to(row, inverse_row[row], entries_.values());
    solution_.clock.tick(work_by_rows);
  }
}

void PivotRow::compute_by_columns(const SparseVector& inverse_row) {
  if (unfixed_.empty()) {
    for (int variable = 0; variable < solution_.variable_count(); ++variable) {
      if (solution_.lower[variable] < solution_.upper[variable]) unfixed_.push_back(variable);
    }
  }
  for (const int variable : unfixed_) {
    if (solution_.basis.is_basic(variable)) continue;
    double sum = 0;
    solution_.matrix.for_each_in_column(variable,
                                        [&](int row, double value) { sum += inverse_row[row] * value; });
    if (sum != 0) entries_.add(variable, sum);
  }
}

void PivotRow::subtract_from(Point& point, double step) const {
  if (step == 0) return;
  apply(point.reduced_costs,
        [step](double reduced_cost, double entry) { return reduced_cost - step * entry; });
  if (!complete_) point.has_reduced_costs = false;
  solution_.clock.tick(pass_work());
}

bool PivotRow::confirms(int entering, double pivot) const {
  const double allowed = solution_.basis.factors().update_count() == 0 ? fresh_mismatch : worn_mismatch;
  return std::abs(entries_[entering] - pivot) < allowed * std::abs(pivot);
}

}  // namespace echelon::lp
