#include "lp/matrix.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "lp/scan.hpp"

namespace echelon::lp {
namespace {

// Adding rows rebuilds the recent block, so it joins the bulk once it is no longer small beside it.
constexpr int bulk_to_recent_ratio = 8;

// A batch of more rows joins the bulk at once, so that the single rows that follow it stay cheap.
constexpr int max_recent_batch = 4;

}  // namespace

Matrix::Block::Block(Compressed by_column, Compressed by_row)
    : columns(std::move(by_column)),
      rows(std::move(by_row)),
      common_values(rows.count()),
      in_full(rows.count()) {
  for (int row = 0; row < rows.count(); ++row) {
    const auto begin = rows.values.begin() + rows.starts[row];
    const auto end = begin + rows.size(row);
    if (begin != end && std::adjacent_find(begin, end, std::not_equal_to()) == end)
      common_values[row] = *begin;
    if (rows.size(row) > columns.count() / dense_ratio) {
      in_full[row].resize(columns.count());
      rows.for_each(row, [&](int column, double value) { in_full[row][column] = value; });
    }
  }
}

Matrix::Matrix() { set_bulk({}, {}); }

void Matrix::add_row_to(int row, double multiple, double* sums) const {
  sums[slack_of(row)] -= multiple;
  const Block& block = row < bulk_rows() ? *bulk_ : *recent_;
  const int line = row < bulk_rows() ? row : row - bulk_rows();
  const int* columns = block.rows.indices.data() + block.rows.starts[line];
  const int size = block.rows.size(line);
  if (const std::vector<double>& full = block.in_full[line]; !full.empty()) {
    vectorized([&] {
      const double factor = multiple;
      std::transform(full.begin(), full.end(), sums, sums,
                     [factor](double value, double sum) { return sum + factor * value; });
    });
  } else if (block.common_values[line] != 0) {
    // Most rows of a master are all ones, and skipping their values saves two thirds of the memory traffic.
    const double amount = multiple * block.common_values[line];
#pragma GCC unroll 4
    for (int place = 0; place < size; ++place) sums[columns[place]] += amount;
  } else {
    const double* values = block.rows.values.data() + block.rows.starts[line];
#pragma GCC unroll 4
    for (int place = 0; place < size; ++place) sums[columns[place]] += multiple * values[place];
  }
}

void Matrix::add_columns(const Compressed& columns) {
  merge_blocks();
  set_bulk(stacked(bulk_->columns, columns),
           joined(bulk_->rows, transposed(columns, row_count()), column_count()));
}

void Matrix::add_rows(const Compressed& rows) {
  Compressed recent_rows = stacked(recent_->rows, rows);
  Compressed recent_columns = transposed(recent_rows, column_count());
  recent_ = std::make_shared<const Block>(std::move(recent_columns), std::move(recent_rows));
  const bool large = recent_->rows.nonzero_count() > bulk_->rows.nonzero_count() / bulk_to_recent_ratio;
  if (large || rows.count() > max_recent_batch) merge_blocks();
}

void Matrix::renumber(std::span<const int> new_row, std::span<const int> new_column) {
  merge_blocks();
  set_bulk(renumbered(bulk_->columns, new_column, new_row), renumbered(bulk_->rows, new_row, new_column));
}

void Matrix::scale(std::span<const double> factors) {
  merge_blocks();
  Compressed columns = bulk_->columns;
  for (int column = 0; column < columns.count(); ++column) {
    for (int place = columns.starts[column]; place < columns.starts[column + 1]; ++place) {
      columns.values[place] *= factors[column] / factors[slack_of(columns.indices[place])];
    }
  }
  Compressed rows = transposed(columns, row_count());
  set_bulk(std::move(columns), std::move(rows));
}

void Matrix::set_bulk(Compressed columns, Compressed rows) {
  bulk_ = std::make_shared<const Block>(std::move(columns), std::move(rows));
  recent_ = std::make_shared<const Block>(transposed({}, column_count()), Compressed{});
}

void Matrix::merge_blocks() {
  if (recent_->rows.count() == 0) return;
  set_bulk(joined(bulk_->columns, recent_->columns, bulk_rows()), stacked(bulk_->rows, recent_->rows));
}

}  // namespace echelon::lp
