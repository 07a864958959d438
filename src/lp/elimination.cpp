#include "lp/elimination.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>

#include "lp/markowitz.hpp"
#include "lp/sparse_vector.hpp"

namespace echelon::lp {
namespace {

// The rows or the columns of the matrix during the search for singletons.
struct Side {
  explicit Side(const Lines<Nonzero>& all) : lines(all), sizes(all.count()), done(all.count()) {
    for (int line = 0; line < all.count(); ++line) sizes[line] = all.size(line);
  }

  const Lines<Nonzero>& lines;
  std::vector<int> sizes;  // counting only crossing lines that are not done
  std::vector<char> done;
};

// Pivots on every line of `side` that has, or comes to have, one entry. Calls
// record(line, crossing line, pivot, the other entries of the crossing line).
template <class Record>
void take_singletons(Side& side, Side& crossing, Record&& record) {
  std::vector<int> queue;
  queue.reserve(side.lines.count());
  for (int line = 0; line < side.lines.count(); ++line) {
    if (side.sizes[line] == 1 && side.done[line] == 0) queue.push_back(line);
  }
  std::vector<Nonzero> others(side.lines.count());
  for (int next = 0; next < size_of(queue); ++next) {
    const int line = queue[next];
    if (side.sizes[line] != 1) continue;
    const auto entries = side.lines[line];
    const Nonzero pivot = *std::find_if(entries.begin(), entries.end(), [&](const Nonzero& entry) {
      return crossing.done[entry.index] == 0;
    });
    if (std::abs(pivot.value) < singular_tolerance) continue;
    side.done[line] = 1;
    crossing.done[pivot.index] = 1;
    int count = 0;
    for (const Nonzero& entry : crossing.lines[pivot.index]) {
      if (side.done[entry.index] != 0) continue;
      others[count++] = entry;
      if (--side.sizes[entry.index] == 1) queue.push_back(entry.index);
    }
    record(line, pivot.index, pivot.value, std::span(others).first(count));
  }
}

// Returns the kernel by columns, in the numbering of the whole matrix.
Lines<Nonzero> eliminate_singletons(const Lines<Nonzero>& by_column, int row_count, Elimination& result,
                                    WorkClock& clock) {
  Lines<Nonzero> by_row;
  const int nonzeros = transpose(by_column, row_count, 0, by_row);
  Side columns(by_column);
  Side rows(by_row);
  take_singletons(columns, rows, [&](int column, int row, double pivot, std::span<Nonzero> others) {
    result.pivots.push_back({row, column, pivot});
    result.pivot_rows.assign(row, others);
  });
  take_singletons(rows, columns, [&](int row, int column, double pivot, std::span<Nonzero> others) {
    result.pivots.push_back({row, column, pivot});
    for (Nonzero& entry : others) entry.value /= pivot;
    result.multipliers.assign(row, others);
  });

  Lines<Nonzero> kernel;
  kernel.reset(by_column.count(), 2 * nonzeros);
  for (int column = 0; column < by_column.count(); ++column) {
    if (columns.done[column] != 0) continue;
    kernel.reserve(column, 2 * columns.sizes[column]);
    for (const Nonzero& entry : by_column[column]) {
      if (rows.done[entry.index] == 0) kernel.push_into_room(column, entry);
    }
  }
  clock.tick(std::int64_t{12} * nonzeros + std::int64_t{40} * row_count);
  return kernel;
}

// What is left of the kernel, stored in full with its sparsest columns first.
class DenseKernel {
 public:
  DenseKernel(const Lines<Nonzero>& kernel, int row_count) {
    std::vector<int> places(row_count, -1);
    for (int column = 0; column < kernel.count(); ++column) {
      if (kernel.size(column) > 0) columns_.push_back(column);
      for (const Nonzero& entry : kernel[column]) {
        if (places[entry.index] >= 0) continue;
        places[entry.index] = size_of(rows_);
        rows_.push_back(entry.index);
      }
    }
    std::sort(columns_.begin(), columns_.end(),
              [&](int a, int b) { return std::pair(kernel.size(a), a) < std::pair(kernel.size(b), b); });
    values_.resize(rows_.size() * columns_.size());
    for (int place = 0; place < size_of(columns_); ++place) {
      for (const Nonzero& entry : kernel[columns_[place]])
        column_at(place)[places[entry.index]] = entry.value;
    }
  }

  void eliminate(Elimination& result, WorkClock& clock) {
    int height = size_of(rows_);  // pivot rows are moved below this
    for (int place = 0; place < size_of(columns_) && height > 0 && !clock.expired(); ++place) {
      const double* column = column_at(place);
      const double* largest = std::max_element(column, column + height,
                                               [](double a, double b) { return std::abs(a) < std::abs(b); });
      if (std::abs(*largest) >= singular_tolerance)
        pivot(place, static_cast<int>(largest - column), --height, result, clock);
    }
  }

 private:
  double* column_at(int place) { return values_.data() + static_cast<std::size_t>(place) * rows_.size(); }

  // The last of the active rows, `height`, takes the place of the pivot row.
  void pivot(int place, int row_place, int height, Elimination& result, WorkClock& clock) {
    const int row = std::exchange(rows_[row_place], rows_[height]);
    double* multipliers = column_at(place);
    const double value = std::exchange(multipliers[row_place], multipliers[height]);
    result.pivots.push_back({row, columns_[place], value});

    line_.clear();
    for (int other = 0; other < height; ++other) {
      multipliers[other] /= value;
      if (std::abs(multipliers[other]) > drop_tolerance) line_.push_back({rows_[other], multipliers[other]});
    }
    result.multipliers.assign(row, line_);

    line_.clear();
    for (int later = place + 1; later < size_of(columns_); ++later) {
      double* column = column_at(later);
      const double entry = std::exchange(column[row_place], column[height]);
      if (std::abs(entry) <= drop_tolerance) continue;
      line_.push_back({columns_[later], entry});
      for (int other = 0; other < height; ++other) column[other] -= entry * multipliers[other];
    }
    result.pivot_rows.assign(row, line_);
    clock.tick(std::int64_t{size_of(line_) + 30} * (height + 30) / 3);
  }

  std::vector<int> rows_;
  std::vector<int> columns_;
  std::vector<double> values_;
  std::vector<Nonzero> line_;
};

}  // namespace

Elimination eliminate(const Lines<Nonzero>& columns, int row_count, double threshold, WorkClock& clock) {
  Elimination result;
  result.pivots.reserve(row_count);
  result.multipliers.reset(row_count, columns.total_room());
  result.pivot_rows.reset(row_count, 2 * columns.total_room());
  Lines<Nonzero> kernel = eliminate_singletons(columns, row_count, result, clock);
  if (size_of(result.pivots) == row_count) return result;
  eliminate_while_sparse(kernel, row_count, threshold, result, clock);
  if (!clock.expired()) DenseKernel(kernel, row_count).eliminate(result, clock);
  return result;
}

}  // namespace echelon::lp
