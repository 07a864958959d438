// The program while presolve shrinks it, by rows and by columns, in the original numbering.
//
// Every edit keeps the range of each row's activity up to date, and lists the rows and columns that deserve
// another look. A removed line stays in the lines that cross it until they are next read, so that removing
// many columns from a long row takes one pass.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/work_clock.hpp"
#include "lp/lines.hpp"
#include "lp/presolve/postsolve.hpp"
#include "lp/presolve/presolve.hpp"
#include "lp/presolve/ranges.hpp"

namespace echelon::lp::presolve {

// All rows or all columns.
class LineSet {
 public:
  [[nodiscard]] int count() const { return size_of(sizes_); }
  [[nodiscard]] bool has(int line) const { return sizes_[line] >= 0; }
  [[nodiscard]] int size(int line) const { return sizes_[line]; }

  void revisit(int line) {
    if (is_waiting_[line] != 0) return;
    is_waiting_[line] = 1;
    waiting_.push_back(line);
  }
  [[nodiscard]] bool any_waiting() const { return !waiting_.empty(); }
  [[nodiscard]] std::vector<int> take_waiting();

 private:
  friend class Workspace;

  void start();
  void purge(int line, const LineSet& crossing);

  Lines<Nonzero> entries_;
  std::vector<int> sizes_;  // without the removed entries; negative for a removed line
  std::vector<int> waiting_;
  std::vector<std::uint8_t> is_waiting_;
};

class Workspace {
 public:
  // Throws InputError on a malformed program. With `drops_fixed`, fixed columns are not even loaded.
  Workspace(const Program& program, bool drops_fixed, Postsolve& way_back, WorkClock& work_clock);

  // Valid until an entry is added, or the same line is read again after a removal.
  [[nodiscard]] std::span<const Nonzero> row(int row) { return read(rows, row, columns); }
  [[nodiscard]] std::span<const Nonzero> column(int column) { return read(columns, column, rows); }

  [[nodiscard]] Range sides(int row) const { return sides_[row]; }
  [[nodiscard]] Range bounds(int column) const { return bounds_[column]; }
  [[nodiscard]] double cost(int column) const { return costs_[column]; }
  [[nodiscard]] bool has_integers() const { return has_integers_; }
  [[nodiscard]] bool is_integer(int column) const { return has_integers_ && is_integer_[column]; }
  [[nodiscard]] bool is_binary(int column) const {
    return is_integer(column) && bounds_[column].lower == 0 && bounds_[column].upper == 1;
  }

  [[nodiscard]] const RangeSum& activity(int row) const { return activities_[row]; }
  void recompute_activity(int row);

  // The bounds that a row and its other columns put on a column, widened by the rounding error.
  [[nodiscard]] Range bounds_from(int row, int column, double coefficient) const;

  // Whether the rows imply the column's lower bound and its upper bound. An infinite one is implied.
  [[nodiscard]] Ends implied_bounds(int column);

  void set_sides(int row, Range sides);
  void set_bounds(int column, Range bounds);
  void add_to_entry(int row, int column, double change);
  void set_entry(int row, int column, double value);  // which exists
  void scale_row_to_integers(int row, double factor);

  // Adds `factor` times (the row's activity minus its side) to the objective. The row is an equation.
  void add_to_objective(int row, double factor);

  // Intersect with a range, and find the program infeasible if nothing is left. The range for a column comes
  // from a row where it has this coefficient, and is rounded for an integer.
  Ends tighten_sides(int row, Range sides);
  Ends tighten_bounds(int column, Range bounds, double coefficient);

  void remove_row(int row);
  void remove_column(int column);

  // These two record their own step. An infinite side for a column is taken to be a way to gain without end.
  void fix(int column, BasisStatus side);
  void make_equation(int row, BasisStatus side);

  [[nodiscard]] bool is_over() const { return outcome != Presolve::Outcome::reduced || clock.expired(); }

  // What is left, and the original index of each of its rows and columns.
  [[nodiscard]] Program extract(std::vector<int>& row_origins, std::vector<int>& column_origins);

  LineSet rows;
  LineSet columns;
  Postsolve& postsolve;
  WorkClock& clock;
  Presolve::Outcome outcome = Presolve::Outcome::reduced;
  int removals = 0;

 private:
  std::span<const Nonzero> read(LineSet& lines, int line, const LineSet& crossing) {
    clock.tick(10 + 4 * lines.entries_.size(line));
    if (lines.entries_.size(line) != lines.size(line)) lines.purge(line, crossing);
    return lines.entries_[line];
  }
  void load_column(int index, const Column& column);
  void settle(int column, BasisStatus side, std::span<const Nonzero> entries);
  Ends intersect(Range& range, Range other, double weight);

  std::vector<Range> sides_;
  std::vector<RangeSum> activities_;
  std::vector<Range> bounds_;
  std::vector<double> costs_;
  std::vector<bool> is_integer_;
  bool has_integers_;
  double offset_;
};

}  // namespace echelon::lp::presolve
