#include "lp/factorization.hpp"

#include <cmath>
#include <utility>

#include "lp/elimination.hpp"
#include "lp/scan.hpp"

namespace echelon::lp {
namespace {

// A vector with more than one nonzero in this many gives a solution dense enough to pay for full passes.
constexpr int dense_ratio = 6;

void pack(const SparseVector& x, std::vector<Nonzero>& packed) {
  packed.resize(x.count());
  int count = 0;
  for (const int index : x.nonzeros()) {
    packed[count] = {index, x[index]};
    count += std::abs(x[index]) > drop_tolerance ? 1 : 0;
  }
  packed.resize(count);
}

// Two sums, so that each addition need not wait for the last.
template <class Number>
Number line_product(const Compressed& lines, int line, const Number* numbers) {
  const int* indices = lines.indices.data() + lines.starts[line];
  const double* values = lines.values.data() + lines.starts[line];
  const int count = lines.size(line);
  Number even = count % 2 == 0 ? Number{} : values[0] * numbers[indices[0]];
  Number odd{};
  for (int place = count % 2; place < count; place += 2) {
    even += values[place] * numbers[indices[place]];
    odd += values[place + 1] * numbers[indices[place + 1]];
  }
  return even + odd;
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
  row_operations_.clear();
  cleared_rows_.clear();
  spike_nonzeros_ = 0;
  update_overhead_ = 0;
  clock.tick(6 * nonzeros + std::int64_t{30} * row_count);
  factorization_work_ = clock.spent() - start;
  return column_at;
}

void Factorization::solve_lower(SparseVector& x, WorkClock& clock) {
  if (!lower_.is_diagonal()) lower_.solve(x, clock);
  const double* values = x.values();
  for (int update = 0; update < update_count(); ++update) {
    const double sum = line_product(row_operations_, update, values);
    if (sum != 0) x.add(cleared_rows_[update], sum);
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
    if (lower_.reads_list_of(x)) {
      row_operations_.for_each(update, [&](int row, double multiple) { x.add(row, multiple * value); });
    } else {
      row_operations_.for_each(update, [value, values = x.values()](int row, double multiple) {
        values[row] += multiple * value;
      });
    }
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

void Factorization::solve_entering_with(SparseVector& column, const SparseVector& other,
                                        SparseVector& product, WorkClock& clock) {
  if (dense_ratio * other.count() < size()) {
    solve_entering(column, clock);
    product.clear();
    for (const int index : other.nonzeros()) product.add(index, other[index]);
    solve(product, clock);
    return;
  }
  pairs_.resize(size());
  vectorized([to = pairs_.data(), first = column.values(), second = other.values(), rows = size()] {
    for (int index = 0; index < rows; ++index) {
      to[index].first = first[index];
      to[index].second = second[index];
    }
  });
  solve_pairs(column, product, clock);
  pairs_.clear();
}

void Factorization::solve_pairs(SparseVector& column, SparseVector& product, WorkClock& clock) {
  const std::span<Pair> pairs = pairs_;
  const int rows = size();
  lower_.solve_undivided(pairs, clock);
  for (int update = 0; update < update_count(); ++update)
    pairs[cleared_rows_[update]] += line_product(row_operations_, update, pairs.data());

  spike_.resize(rows);
  int count = 0;
  for_each_where(
      rows, [pairs](auto index) { return std::abs(pairs[index].first) > drop_tolerance; },
      [&](int index) {
        spike_[count++] = {index, pairs[index].first};
      });
  spike_.resize(count);

  upper_.solve_undivided(pairs, clock);
  double* first = column.values();
  vectorized([pairs, first, second = product.values(), inverse = upper_.inverse_diagonal().data(), rows] {
    for (int index = 0; index < rows; ++index) {
      const double is_nonzero = std::abs(pairs[index].first) > drop_tolerance ? 1 : 0;
      first[index] = is_nonzero * pairs[index].first * inverse[index];
      second[index] = pairs[index].second * inverse[index];
    }
  });
  int* found = column.indices();
  for_each_where(
      rows, [first](auto index) { return first[index] != 0; }, [&](int index) { *found++ = index; });
  column.set_count(static_cast<int>(found - column.indices()));
  product.set_count(rows);

  const std::int64_t work = row_operations_.nonzero_count() + std::int64_t{5} * update_count();
  clock.tick(work + std::int64_t{4} * rows);
  update_overhead_ += work + spike_nonzeros_;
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
