#include "lp/markowitz.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include "lp/sparse_vector.hpp"

namespace echelon::lp {
namespace {

constexpr int lines_searched = 4;       // searching more costs more than the fill it saves
constexpr double dense_fraction = 0.3;  // from here on, dense arithmetic is faster than keeping patterns
constexpr int none = -1;

// The lines of each size, as doubly linked lists. Empty lines are in no list.
class SizeLists {
 public:
  SizeLists(int line_count, int max_size) : first_(max_size + 1, none), links_(line_count) {}

  [[nodiscard]] int listed() const { return listed_; }
  [[nodiscard]] int first(int size) const { return size < size_of(first_) ? first_[size] : none; }
  [[nodiscard]] int next(int line) const { return links_[line].next; }

  void set_size(int line, int size) {
    Link& link = links_[line];
    if (link.size == size) return;
    if (link.size > 0) {
      (link.previous == none ? first_[link.size] : links_[link.previous].next) = link.next;
      if (link.next != none) links_[link.next].previous = link.previous;
      --listed_;
    }
    link = {none, first_[size], size};
    if (size > 0) {
      if (link.next != none) links_[link.next].previous = line;
      first_[size] = line;
      ++listed_;
    }
  }

 private:
  struct Link {
    int previous = none;
    int next = none;
    int size = 0;
  };

  std::vector<int> first_;
  std::vector<Link> links_;
  int listed_ = 0;
};

// The part of the matrix that has no pivot yet: values by column, and only the pattern by row.
class ActiveMatrix {
 public:
  struct Choice {
    int row = none;
    int column = none;
    std::int64_t fill = std::numeric_limits<std::int64_t>::max();
    double stability = 0;  // the pivot over the largest entry of its column
  };

  ActiveMatrix(Lines<Nonzero>& columns, int row_count, double threshold, WorkClock& clock)
      : columns_(columns),
        column_lists_(columns.count(), row_count),
        row_lists_(row_count, columns.count()),
        largest_(columns.count(), unknown),
        places_(row_count),
        threshold_(threshold),
        clock_(clock) {
    std::vector<int> sizes(row_count);
    for (int column = 0; column < columns.count(); ++column) {
      for (const Nonzero& entry : columns[column]) sizes[entry.index] += 2;
    }
    rows_.lay_out(sizes, 0);
    for (int column = 0; column < columns.count(); ++column) {
      for (const Nonzero& entry : columns[column]) rows_.push_into_room(entry.index, column);
      column_lists_.set_size(column, columns.size(column));
      nonzeros_ += columns.size(column);
    }
    for (int row = 0; row < row_count; ++row) row_lists_.set_size(row, rows_.size(row));
    clock_.tick(6 * nonzeros_ + std::int64_t{10} * row_count);
  }

  [[nodiscard]] bool is_sparse() const {
    return static_cast<double>(nonzeros_) < dense_fraction * row_lists_.listed() * column_lists_.listed();
  }

  [[nodiscard]] Choice choose_pivot() {
    Choice best;
    int searched = 0;
    const int max_size = std::max(row_lists_.listed(), column_lists_.listed());
    for (int size = 1; size <= max_size; ++size) {
      const auto settled = [&] {
        ++searched;
        return best.row != none &&
               (searched >= lines_searched || best.fill <= std::int64_t{size - 1} * (size - 1));
      };
      for (int column = column_lists_.first(size); column != none; column = column_lists_.next(column)) {
        for (const Nonzero& entry : columns_[column]) consider(entry.index, column, entry.value, best);
        clock_.tick(std::int64_t{5} * size);
        if (settled()) return best;
      }
      for (int row = row_lists_.first(size); row != none; row = row_lists_.next(row)) {
        for (const int column : rows_[row]) {
          if (fill(row, column) > best.fill) continue;
          consider(row, column, columns_[column][columns_.find(column, row)].value, best);
        }
        clock_.tick(std::int64_t{15} * size);
        if (settled()) return best;
      }
    }
    return best;
  }

  void pivot(int row, int column, Elimination& result) {
    const int place = columns_.find(column, row);
    const double value = columns_[column][place].value;
    result.pivots.push_back({row, column, value});
    nonzeros_ -= columns_.size(column) + rows_.size(row) - 1;
    columns_.erase_at(column, place);
    rows_.erase(row, column);

    result.multipliers.assign(row, columns_[column]);
    const std::span<Nonzero> multipliers = result.multipliers[row];
    for (Nonzero& multiplier : multipliers) {
      multiplier.value /= value;
      rows_.erase(multiplier.index, column);
    }
    columns_.truncate(column, 0);
    column_lists_.set_size(column, 0);

    result.pivot_rows.reserve(row, rows_.size(row));
    for (int next = 0; next < rows_.size(row); ++next) {
      const int other = rows_[row][next];
      result.pivot_rows.push(row, {other, update_column(other, row, multipliers)});
    }
    rows_.truncate(row, 0);
    row_lists_.set_size(row, 0);
    for (const Nonzero& multiplier : multipliers)
      row_lists_.set_size(multiplier.index, rows_.size(multiplier.index));
    clock_.tick(100 + std::int64_t{25} * size_of(multipliers));
  }

 private:
  static constexpr double unknown = -1;

  [[nodiscard]] std::int64_t fill(int row, int column) const {
    return std::int64_t{rows_.size(row) - 1} * (columns_.size(column) - 1);
  }

  double largest_in(int column) {
    double& largest = largest_[column];
    if (largest == unknown) {
      for (const Nonzero& entry : columns_[column]) largest = std::max(largest, std::abs(entry.value));
    }
    return largest;
  }

  void consider(int row, int column, double value, Choice& best) {
    const std::int64_t new_fill = fill(row, column);
    if (new_fill > best.fill || std::abs(value) < singular_tolerance) return;
    const double stability = std::abs(value) / largest_in(column);
    if (stability < threshold_) return;
    if (new_fill < best.fill || stability > best.stability) best = {row, column, new_fill, stability};
  }

  // Takes the entry in the pivot row out of a column, subtracts that multiple of the multipliers, and returns
  // it.
  double update_column(int column, int pivot_row, std::span<const Nonzero> multipliers) {
    const int old_size = columns_.size(column);
    for (int place = 0; place < old_size; ++place) places_[columns_[column][place].index] = place;
    const auto erase_at = [&](int place) {
      places_[columns_[column].back().index] = place;
      columns_.erase_at(column, place);
    };
    const double factor = columns_[column][places_[pivot_row]].value;
    erase_at(places_[pivot_row]);

    for (const Nonzero& multiplier : multipliers) {
      const int row = multiplier.index;
      const int place = places_[row];
      const std::span<Nonzero> entries = columns_[column];
      if (place >= size_of(entries) || entries[place].index != row) {
        columns_.push(column, {row, -factor * multiplier.value});
        rows_.push(row, column);
        continue;
      }
      entries[place].value -= factor * multiplier.value;
      if (std::abs(entries[place].value) <= drop_tolerance) {
        erase_at(place);
        rows_.erase(row, column);
      }
    }
    nonzeros_ += columns_.size(column) - old_size + 1;
    largest_[column] = unknown;
    column_lists_.set_size(column, columns_.size(column));
    clock_.tick(25 + old_size + std::int64_t{6} * size_of(multipliers));
    return factor;
  }

  Lines<Nonzero>& columns_;
  Lines<int> rows_;
  SizeLists column_lists_;
  SizeLists row_lists_;
  std::vector<double> largest_;  // by column
  std::vector<int> places_;      // by row: its place in the column being updated, if it is there
  std::int64_t nonzeros_ = 0;
  double threshold_;
  WorkClock& clock_;
};

}  // namespace

void eliminate_while_sparse(Lines<Nonzero>& columns, int row_count, double threshold, Elimination& result,
                            WorkClock& clock) {
  ActiveMatrix active(columns, row_count, threshold, clock);
  while (active.is_sparse() && !clock.expired()) {
    const ActiveMatrix::Choice choice = active.choose_pivot();
    if (choice.row == none) {
      // Only noise is left.
      columns.reset(columns.count());
      return;
    }
    active.pivot(choice.row, choice.column, result);
  }
}

}  // namespace echelon::lp
