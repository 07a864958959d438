#include "lp/factored_basis.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "lp/scan.hpp"

namespace echelon::lp {
namespace {

// The smallest pivot, as a share of the largest entry of its column: the usual trade of accuracy for
// sparsity, and the one for a program that has shown it needs accuracy.
constexpr double sparse_threshold = 0.1;
constexpr double stable_threshold = 0.5;

// Errors grow with each update. In a large basis an update touches a smaller share of the factors.
constexpr int max_updates = 150;
constexpr int rows_per_extra_update = 20;

// Each bordered row slows all solves like an update, so for more rows fresh factors are cheaper.
constexpr int max_bordered_rows = 8;

}  // namespace

void FactoredBasis::add_columns(int old_column_count, int count) {
  statuses_.insert(statuses_.begin() + old_column_count, count, BasisStatus::at_lower);
  weights_.insert_unknown(old_column_count, count);
  for (int& variable : basic_) {
    if (variable >= old_column_count) variable += count;
  }
}

void FactoredBasis::add_rows(int count) {
  weights_.insert_unknown(size_of(statuses_), count);
  statuses_.insert(statuses_.end(), count, BasisStatus::basic);
}

void FactoredBasis::renumber(std::span<const int> new_variable, bool removes_rows) {
  // The weights survive the loss of a basic slack or of a nonbasic column.
  for (int variable = 0; variable < size_of(statuses_); ++variable) {
    if (new_variable[variable] == removed && is_basic(variable) != removes_rows) {
      forget_factors_and_weights();
      break;
    }
  }
  if (removes_rows) factored_ = false;
  if (factored_) {
    for (int& variable : basic_) variable = new_variable[variable];
  }
  lp::renumber(statuses_, new_variable);
  weights_.renumber(new_variable);
}

void FactoredBasis::assign(std::vector<BasisStatus> statuses) {
  // Variables that stay basic keep their weights, as estimates.
  for_each_where(
      size_of(statuses), [&](auto variable) { return statuses[variable] != statuses_[variable]; },
      [&](int variable) {
        if (statuses[variable] == BasisStatus::basic) weights_.forget(variable);
        if (statuses[variable] == BasisStatus::basic || is_basic(variable)) factored_ = false;
      });
  statuses_ = std::move(statuses);
}

void FactoredBasis::forget_factors_and_weights() {
  factored_ = false;
  weights_.forget_all();
}

bool FactoredBasis::prepare(const Matrix& matrix, WorkClock& clock) {
  if (!factored_ || matrix.row_count() - factors_.size() > max_bordered_rows)
    return refactorize(matrix, clock);
  if (factors_.size() < matrix.row_count()) {
    border_factors(matrix, clock);
    weights_.complete(basic_, factors_, clock);
  }
  return true;
}

void FactoredBasis::border_factors(const Matrix& matrix, WorkClock& clock) {
  std::vector<int> positions(matrix.variable_count());
  for (int position = 0; position < size_of(basic_); ++position) positions[basic_[position]] = position;
  SparseVector entries(matrix.row_count());
  for (int row = factors_.size(); row < matrix.row_count(); ++row) {
    entries.clear();
    matrix.for_each_in_row(row, [&](int column, double value) {
      if (is_basic(column)) entries.add(positions[column], value);
    });
    factors_.add_row(entries, clock);
    basic_.push_back(matrix.slack_of(row));
    clock.tick(matrix.row_size(row) + matrix.row_count());
  }
}

bool FactoredBasis::refactorize(const Matrix& matrix, WorkClock& clock) {
  // Slacks come first: where there is a choice they stay, and they keep the position of their row.
  std::vector<int> candidates(std::count(statuses_.begin(), statuses_.end(), BasisStatus::basic));
  for (int variable = matrix.variable_count() - 1, found = 0; found < size_of(candidates); --variable) {
    candidates[found] = variable;
    found += is_basic(variable) ? 1 : 0;
  }
  std::vector<int> sizes(candidates.size());
  for (int place = 0; place < size_of(sizes); ++place) sizes[place] = matrix.column_size(candidates[place]);
  Lines<Nonzero> columns;
  columns.lay_out(sizes, 0);
  for (int place = 0; place < size_of(candidates); ++place) {
    Nonzero* next = columns.extend(place, sizes[place]);
    matrix.for_each_in_column(candidates[place], [&](int row, double value) { *next++ = {row, value}; });
  }
  clock.tick(matrix.variable_count());

  const auto chosen = factors_.factorize(columns, matrix.row_count(),
                                         prefers_stability_ ? stable_threshold : sparse_threshold, clock);
  if (!chosen) return false;
  bool repaired = size_of(candidates) != matrix.row_count();
  for (const int variable : candidates) statuses_[variable] = BasisStatus::at_lower;
  basic_.resize(matrix.row_count());
  for (int position = 0; position < matrix.row_count(); ++position) {
    const int place = (*chosen)[position];
    repaired = repaired || place == Factorization::unit_column;
    basic_[position] = place == Factorization::unit_column ? matrix.slack_of(position) : candidates[place];
    statuses_[basic_[position]] = BasisStatus::basic;
  }
  factored_ = true;
  if (repaired) {
    ++repairs_;
    weights_.forget_all();
  }
  weights_.complete(basic_, factors_, clock);
  return true;
}

bool FactoredBasis::is_worn(const Matrix& matrix, std::int64_t pivots_left) const {
  // With an overhead that grows steadily, the work per pivot is least when it has added up to the cost of
  // starting afresh, which includes computing values and reduced costs again. By then a pivot carries
  // twice the average overhead, so it takes half as many pivots again to earn that cost back.
  const std::int64_t fresh_start =
      factors_.factorization_work() + matrix.nonzero_count() + std::int64_t{10} * matrix.variable_count();
  return factors_.update_count() >= max_updates + matrix.row_count() / rows_per_extra_update ||
         (factors_.update_count() > 0 && pivots_left > factors_.update_count() / 2 &&
          factors_.update_overhead() > fresh_start);
}

void FactoredBasis::prefer_stability() { prefers_stability_ = true; }

void FactoredBasis::pivot(int position, int entering, BasisStatus leaving_status, const SparseVector& column,
                          const SparseVector& products, WorkClock& clock) {
  weights_.update(basic_, position, entering, column, products, clock);
  factors_.replace_column(position, column[position], clock);
  statuses_[basic_[position]] = leaving_status;
  statuses_[entering] = BasisStatus::basic;
  basic_[position] = entering;
}

}  // namespace echelon::lp
