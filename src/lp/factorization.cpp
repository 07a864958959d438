#include "lp/factorization.hpp"

#include <cmath>
#include <utility>

#include "lp/elimination.hpp"

namespace echelon::lp {
namespace {

void pack(const SparseVector& x, std::vector<Nonzero>& packed) {
  packed.resize(x.count());
  int count = 0;
  for (const int index : x.nonzeros()) {
    packed[count] = {index, x[index]};
    count += std::abs(x[index]) > drop_tolerance ? 1 : 0;
  }
  packed.resize(count);
}

// Numbers the columns of U by position, and drops those that have none.
void renumber_columns(Lines<Nonzero>& rows, std::span<const int> positions) {
  for (int row = 0; row < rows.count(); ++row) {
    const std::span<Nonzero> entries = rows[row];
    int kept = 0;
    for (const Nonzero entry : entries) {
      if (positions[entry.index] != removed) entries[kept++] = {positions[entry.index], entry.value};
    }
    rows.truncate(row, kept);
  }
}

}  // namespace

std::optional<std::vector<int>> Factorization::factorize(const Lines<Nonzero>& columns, int row_count,
                                                         double threshold, WorkClock& clock) {
  const std::int64_t start = clock.spent();
  Elimination elimination = eliminate(columns, row_count, threshold, clock);
  if (clock.expired()) return std::nullopt;

  std::vector<int> column_at(row_count, unit_column);
  std::vector<int> positions(columns.count(), removed);
  std::vector<double> diagonal(row_count, -1.0);
  std::vector<int> order;
  order.reserve(row_count);
  for (const Elimination::Pivot& pivot : elimination.pivots) {
    column_at[pivot.row] = pivot.column;
    positions[pivot.column] = pivot.row;
    diagonal[pivot.row] = pivot.value;
    order.push_back(pivot.row);
  }
  for (int row = 0; row < row_count; ++row) {
    if (column_at[row] == unit_column) order.push_back(row);
  }
  renumber_columns(elimination.pivot_rows, positions);

  std::int64_t nonzeros =
      lower_.assign_columns(std::move(elimination.multipliers), {order.rbegin(), order.rend()},
                            std::vector<double>(row_count, 1.0));
  nonzeros += upper_.assign_rows(std::move(elimination.pivot_rows), std::move(order), diagonal);
  row_operations_ = {};
  cleared_rows_.clear();
  spike_nonzeros_ = 0;
  update_overhead_ = 0;
  clock.tick(6 * nonzeros + std::int64_t{30} * row_count);
  factorization_work_ = clock.spent() - start;
  return column_at;
}

void Factorization::solve_lower(SparseVector& x, WorkClock& clock) {
  lower_.solve(x, clock);
  const double* values = x.values();
  for (int update = 0; update < update_count(); ++update) {
    // Two sums, so that each addition need not wait for the last.
    const int* rows = row_operations_.indices.data() + row_operations_.starts[update];
    const double* multiples = row_operations_.values.data() + row_operations_.starts[update];
    const int count = row_operations_.size(update);
    double even = count % 2 == 0 ? 0 : multiples[0] * values[rows[0]];
    double odd = 0;
    for (int place = count % 2; place < count; place += 2) {
      even += multiples[place] * values[rows[place]];
      odd += multiples[place + 1] * values[rows[place + 1]];
    }
    if (even + odd != 0) x.add(cleared_rows_[update], even + odd);
  }
  const std::int64_t work = row_operations_.nonzero_count() + std::int64_t{5} * update_count();
  clock.tick(work);
  update_overhead_ += work;
}

void Factorization::solve_lower_transposed(SparseVector& x, WorkClock& clock) {
  std::int64_t work = update_count();
  for (int update = update_count() - 1; update >= 0; --update) {
    const double value = x[cleared_rows_[update]];
    if (std::abs(value) <= drop_tolerance) continue;
    row_operations_.for_each(update, [&](int row, double multiple) { x.add(row, multiple * value); });
    work += 5 + 2 * row_operations_.size(update);
  }
  lower_.solve_transposed(x, clock);
  clock.tick(work);
  update_overhead_ += work + spike_nonzeros_ * x.count() / (size() + 1);
}

void Factorization::solve(SparseVector& x, WorkClock& clock) {
  solve_lower(x, clock);
  upper_.solve(x, clock);
  update_overhead_ += spike_nonzeros_ * x.count() / (size() + 1);
}

void Factorization::solve_transposed(SparseVector& x, WorkClock& clock) {
  upper_.solve_transposed(x, clock);
  solve_lower_transposed(x, clock);
}

void Factorization::solve_entering(SparseVector& column, WorkClock& clock) {
  solve_lower(column, clock);
  pack(column, spike_);
  upper_.solve(column, clock);
  update_overhead_ += spike_nonzeros_ * column.count() / (size() + 1);
}

void Factorization::solve_leaving(int position, SparseVector& inverse_row, WorkClock& clock) {
  inverse_row.clear();
  inverse_row.add(position, 1);
  upper_.solve_transposed(inverse_row, clock);
  pack(inverse_row, upper_inverse_row_);
  solve_lower_transposed(inverse_row, clock);
}

void Factorization::replace_column(int position, double pivot, WorkClock& clock) {
  // Row p of U^-1 combines the rows of U into e_p. Scaled to take row p once, it leaves only the diagonal.
  const double diagonal = upper_.diagonal(position);
  add_row_operation(position, upper_inverse_row_, diagonal);
  std::erase_if(spike_, [position](const Nonzero& entry) { return entry.index == position; });
  upper_.replace(position, spike_, diagonal * pivot, clock);
  spike_nonzeros_ += size_of(spike_);
}

void Factorization::add_row(SparseVector& row, WorkClock& clock) {
  // The new row a' is (a' U^-1) times the rows of U. Subtracting them leaves only its diagonal.
  upper_.solve_transposed(row, clock);
  pack(row, upper_inverse_row_);
  add_row_operation(size(), upper_inverse_row_, -1);
  lower_.grow(1);
  upper_.grow(-1);
}

void Factorization::add_row_operation(int row, std::span<const Nonzero> multiples, double factor) {
  for (const Nonzero& multiple : multiples) {
    if (multiple.index != row) row_operations_.push(multiple.index, factor * multiple.value);
  }
  row_operations_.end_line();
  cleared_rows_.push_back(row);
}

}  // namespace echelon::lp
