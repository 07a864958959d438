#include "lp/exact/modular_lu.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <utility>

#include "base/index.hpp"

namespace echelon::lp::exact {
namespace {

using Cell = ModularLu::Cell;

// Looking at more rows and columns for a pivot saves next to no fill.
constexpr int lines_searched = 4;

// Work of a multiplication modulo the prime, of a change in a LinesByCount, and of an inverse.
constexpr int work_per_term = 3;
constexpr int work_per_line = 100;
constexpr int work_per_inverse = 1500;

// The rows or the columns that still have nonzeros, shortest first.
class LinesByCount {
 public:
  explicit LinesByCount(int size) : counts_(size) {}

  [[nodiscard]] int count(int line) const { return counts_[line]; }
  [[nodiscard]] bool empty() const { return order_.empty(); }

  void set_count(int line, int count) {
    if (count == counts_[line]) return;
    order_.erase({counts_[line], line});
    counts_[line] = count;
    if (count > 0) order_.emplace(count, line);
  }

  [[nodiscard]] std::vector<int> shortest() const {
    std::vector<int> lines;
    for (auto next = order_.begin(); next != order_.end() && size_of(lines) < lines_searched; ++next)
      lines.push_back(next->second);
    return lines;
  }

 private:
  std::vector<int> counts_;
  std::set<std::pair<int, int>> order_;
};

// What is left to eliminate.
class ActiveMatrix {
 public:
  ActiveMatrix(const PrimeField& field, std::vector<std::vector<Cell>> rows, int column_count)
      : field_(field),
        rows_(std::move(rows)),
        columns_(column_count),
        row_order_(size_of(rows_)),
        column_order_(column_count),
        pivot_row_(column_count),
        met_(column_count) {
    for (int row = 0; row < size_of(rows_); ++row) {
      for (const Cell& cell : rows_[row]) columns_[cell.column].push_back(row);
      row_order_.set_count(row, size_of(rows_[row]));
    }
    for (int column = 0; column < column_count; ++column)
      column_order_.set_count(column, size_of(columns_[column]));
  }

  [[nodiscard]] bool empty() const { return row_order_.empty(); }

  [[nodiscard]] ModularLu::Pivot choose_pivot() const {
    ModularLu::Pivot pivot;
    std::int64_t least_fill = std::numeric_limits<std::int64_t>::max();
    const auto consider = [&](int row, int column) {
      const std::int64_t fill = std::int64_t{row_order_.count(row) - 1} * (column_order_.count(column) - 1);
      if (fill >= least_fill) return;
      least_fill = fill;
      pivot.row = row;
      pivot.column = column;
    };
    for (const int column : column_order_.shortest()) {
      for (const int row : columns_[column]) consider(row, column);
      if (least_fill == 0) return pivot;
    }
    for (const int row : row_order_.shortest()) {
      for (const Cell& cell : rows_[row]) consider(row, cell.column);
    }
    return pivot;
  }

  // Fills in the rest of the pivot.
  void eliminate(ModularLu::Pivot& pivot, WorkClock& clock) {
    pivot.inverse = field_.factor(field_.inverse(take(pivot.row, pivot.column)));
    for (const Cell& cell : std::exchange(rows_[pivot.row], {})) {
      pivot.upper.push_back({cell.column, field_.factor(cell.value)});
      pivot_row_[cell.column] = cell.value;
      clock.tick(work_per_line + size_of(columns_[cell.column]));
      std::erase(columns_[cell.column], pivot.row);
    }
    for (const int row : std::exchange(columns_[pivot.column], {})) {
      if (row == pivot.row) continue;
      const PrimeField::Factor multiple = field_.factor(field_.times(pivot.inverse, take(row, pivot.column)));
      pivot.lower.push_back({row, multiple});
      subtract(row, multiple, pivot.upper);
      row_order_.set_count(row, size_of(rows_[row]));
      clock.tick(work_per_line + 2 * work_per_term * size_of(rows_[row]));
      clock.throw_if_expired();
    }
    for (const ModularLu::Term& term : pivot.upper) {
      pivot_row_[term.index] = 0;
      column_order_.set_count(term.index, size_of(columns_[term.index]));
    }
    row_order_.set_count(pivot.row, 0);
    column_order_.set_count(pivot.column, 0);
  }

 private:
  // Removes a cell from its row, and returns its value.
  Residue take(int row, int column) {
    std::vector<Cell>& cells = rows_[row];
    const auto found =
        std::find_if(cells.begin(), cells.end(), [&](const Cell& cell) { return cell.column == column; });
    const Residue value = std::exchange(*found, cells.back()).value;
    cells.pop_back();
    return value;
  }

  void subtract(int row, PrimeField::Factor multiple, const std::vector<ModularLu::Term>& upper) {
    std::vector<Cell>& cells = rows_[row];
    for (Cell& cell : cells) {
      if (pivot_row_[cell.column] == 0) continue;
      met_[cell.column] = 1;
      cell.value = field_.minus(cell.value, field_.times(multiple, pivot_row_[cell.column]));
      if (cell.value == 0) std::erase(columns_[cell.column], row);
    }
    std::erase_if(cells, [](const Cell& cell) { return cell.value == 0; });
    for (const ModularLu::Term& term : upper) {
      if (std::exchange(met_[term.index], 0) != 0) continue;
      cells.push_back({term.index, field_.minus(0, field_.times(multiple, term.factor.value))});
      columns_[term.index].push_back(row);
    }
  }

  PrimeField field_;
  std::vector<std::vector<Cell>> rows_;
  std::vector<std::vector<int>> columns_;
  LinesByCount row_order_;
  LinesByCount column_order_;
  std::vector<Residue> pivot_row_;  // by column; zero between pivots
  std::vector<int> met_;            // by column; zero between rows
};

}  // namespace

ModularLu::ModularLu(const PrimeField& field, std::vector<std::vector<Cell>> rows, int column_count,
                     WorkClock& clock)
    : field_(field) {
  ActiveMatrix active(field, std::move(rows), column_count);
  while (!active.empty()) {
    Pivot& pivot = pivots_.emplace_back(active.choose_pivot());
    active.eliminate(pivot, clock);
    work_per_solve_ += std::int64_t{work_per_term} * (3 + size_of(pivot.lower) + size_of(pivot.upper));
    clock.tick(work_per_inverse);
    clock.throw_if_expired();
  }
}

std::vector<Residue> ModularLu::solve(std::vector<Residue> b, WorkClock& clock) const {
  std::vector<Residue> x(b.size());
  for (const Pivot& pivot : pivots_) scatter(pivot.lower, b[pivot.row], b);
  for (auto pivot = pivots_.rbegin(); pivot != pivots_.rend(); ++pivot)
    x[pivot->column] = field_.times(pivot->inverse, gather(b[pivot->row], pivot->upper, x));
  clock.tick(work_per_solve_);
  return x;
}

std::vector<Residue> ModularLu::solve_transposed(std::vector<Residue> c, WorkClock& clock) const {
  std::vector<Residue> y(c.size());
  for (const Pivot& pivot : pivots_) {
    y[pivot.row] = field_.times(pivot.inverse, c[pivot.column]);
    scatter(pivot.upper, y[pivot.row], c);
  }
  for (auto pivot = pivots_.rbegin(); pivot != pivots_.rend(); ++pivot)
    y[pivot->row] = gather(y[pivot->row], pivot->lower, y);
  clock.tick(work_per_solve_);
  return y;
}

void ModularLu::scatter(const std::vector<Term>& terms, Residue value, std::vector<Residue>& target) const {
  if (value == 0) return;
  const PrimeField field = field_;  // a copy, which the stores cannot alias
  for (const Term& term : terms)
    target[term.index] = field.minus(target[term.index], field.times(term.factor, value));
}

Residue ModularLu::gather(Residue start, const std::vector<Term>& terms,
                          const std::vector<Residue>& source) const {
  for (const Term& term : terms) start = field_.minus(start, field_.times(term.factor, source[term.index]));
  return start;
}

}  // namespace echelon::lp::exact
