#include "lp/presolve/workspace.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>
#include <utility>

#include "base/errors.hpp"

namespace echelon::lp::presolve {
namespace {

// Free places in each line, so that the first fill does not move it.
constexpr int spare_room = 2;

[[noreturn]] void refuse(const char* kind, int index, const char* cause) {
  throw InputError(std::string("linear program: ") + kind + " " + std::to_string(index) + " " + cause);
}

void check_range(Range range, const char* kind, int index) {
  if (!(range.lower < infinity && range.upper > -infinity))
    refuse(kind, index, "has bounds that no number meets");
}

void check(const Program& program) {
  if (!program.is_integer.empty() && program.is_integer.size() != program.columns.size())
    throw InputError("linear program: there must be one integer mark per column, or none");
  for (int row = 0; row < size_of(program.rows); ++row) check_range(program.rows[row], "row", row);
  std::vector<int> last_column(program.rows.size(), -1);
  for (int index = 0; index < size_of(program.columns); ++index) {
    const Column& column = program.columns[index];
    check_range({column.lower, column.upper}, "column", index);
    if (!std::isfinite(column.cost)) refuse("column", index, "has a cost that is not finite");
    for (const Column::Entry& entry : column.entries) {
      if (entry.row < 0 || entry.row >= size_of(program.rows)) refuse("column", index, "names a missing row");
      if (!std::isfinite(entry.value)) refuse("column", index, "has a coefficient that is not finite");
      if (std::exchange(last_column[entry.row], index) == index) refuse("column", index, "names a row twice");
    }
  }
}

}  // namespace

std::vector<int> LineSet::take_waiting() {
  for (const int line : waiting_) is_waiting_[line] = 0;
  return std::exchange(waiting_, {});
}

void LineSet::start() {
  sizes_.resize(entries_.count());
  for (int line = 0; line < count(); ++line) sizes_[line] = entries_.size(line);
  waiting_.resize(count());
  std::iota(waiting_.begin(), waiting_.end(), 0);
  is_waiting_.assign(count(), 1);
}

void LineSet::purge(int line, const LineSet& crossing) {
  const std::span<Nonzero> entries = entries_[line];
  int kept = 0;
  for (const Nonzero& entry : entries) {
    if (crossing.has(entry.index)) entries[kept++] = entry;
  }
  entries_.truncate(line, kept);
}

Workspace::Workspace(const Program& program, bool drops_fixed, Postsolve& way_back, WorkClock& work_clock)
    : postsolve(way_back),
      clock(work_clock),
      sides_(program.rows.size()),
      activities_(program.rows.size()),
      bounds_(program.columns.size()),
      costs_(program.columns.size()),
      is_integer_(program.is_integer),
      has_integers_(std::find(is_integer_.begin(), is_integer_.end(), true) != is_integer_.end()),
      offset_(program.offset) {
  check(program);
  for (int row = 0; row < size_of(sides_); ++row) {
    sides_[row] = program.rows[row];
    intersect(sides_[row], {}, 1);
  }
  std::vector<int> sizes;
  sizes.reserve(program.columns.size());
  for (const Column& column : program.columns) sizes.push_back(size_of(column.entries));
  columns.entries_.lay_out(sizes, spare_room);
  std::vector<int> dropped;
  for (int index = 0; index < size_of(sizes); ++index) {
    load_column(index, program.columns[index]);
    if (!drops_fixed || !is_point(bounds_[index])) continue;
    settle(index, BasisStatus::at_lower, columns.entries_[index]);
    columns.entries_.truncate(index, 0);
    dropped.push_back(index);
  }
  clock.tick(std::int64_t{8} * transpose(columns.entries_, size_of(sides_), spare_room, rows.entries_));
  rows.start();
  columns.start();
  for (const int index : dropped) columns.sizes_[index] = -1;
  for (int row = 0; row < rows.count(); ++row) recompute_activity(row);
}

void Workspace::load_column(int index, const Column& column) {
  costs_[index] = column.cost;
  bounds_[index] = {column.lower, column.upper};
  if (is_integer(index)) bounds_[index] = rounded_inwards(bounds_[index], 1);
  intersect(bounds_[index], {}, 1);
  for (const Column::Entry& entry : column.entries) {
    if (entry.value != 0) columns.entries_.push(index, {entry.row, entry.value});
  }
  clock.tick(30 + 5 * size_of(column.entries));
}

void Workspace::recompute_activity(int row) {
  RangeSum sum;
  for (const Nonzero& entry : this->row(row)) sum.add(bounds_[entry.index] * entry.value);
  activities_[row] = sum;
}

Range Workspace::bounds_from(int row, int column, double coefficient) const {
  const RangeSum& activity = activities_[row];
  const Range term = sides_[row] - activity.without(bounds_[column] * coefficient);
  const double error = activity.error() > noise_at(0) ? activity.error() : 0;
  return (term + Range{-error, error}) / coefficient;
}

Ends Workspace::implied_bounds(int column) {
  const Range bounds = bounds_[column];
  Ends implied{bounds.lower == -infinity, bounds.upper == infinity};
  for (const Nonzero& entry : this->column(column)) {
    if (implied.lower && implied.upper) break;
    const Range allowed = bounds_from(entry.index, column, entry.value);
    implied.lower = implied.lower || allowed.lower >= bounds.lower - noise_at(bounds.lower);
    implied.upper = implied.upper || allowed.upper <= bounds.upper + noise_at(bounds.upper);
    clock.tick(10);
  }
  return implied;
}

void Workspace::set_sides(int row, Range sides) {
  sides_[row] = sides;
  rows.revisit(row);
}

void Workspace::set_bounds(int column, Range bounds) {
  for (const Nonzero& entry : this->column(column)) {
    activities_[entry.index].remove(bounds_[column] * entry.value);
    activities_[entry.index].add(bounds * entry.value);
    rows.revisit(entry.index);
  }
  bounds_[column] = bounds;
  columns.revisit(column);
}

void Workspace::add_to_entry(int row, int column, double change) {
  if (change == 0) return;
  clock.tick(30 + columns.entries_.size(column));
  for (const Nonzero& entry : columns.entries_[column]) {
    if (entry.index == row) return set_entry(row, column, clean_sum(entry.value, change));
  }
  columns.entries_.push(column, {row, change});
  rows.entries_.push(row, {column, change});
  ++columns.sizes_[column];
  ++rows.sizes_[row];
  activities_[row].add(bounds_[column] * change);
  rows.revisit(row);
  columns.revisit(column);
}

void Workspace::set_entry(int row, int column, double value) {
  const int in_row = rows.entries_.find(row, column);
  const int in_column = columns.entries_.find(column, row);
  clock.tick(20 + in_row + in_column);
  activities_[row].remove(bounds_[column] * rows.entries_[row][in_row].value);
  if (value == 0) {
    rows.entries_.erase_at(row, in_row);
    columns.entries_.erase_at(column, in_column);
    --rows.sizes_[row];
    --columns.sizes_[column];
  } else {
    rows.entries_[row][in_row].value = value;
    columns.entries_[column][in_column].value = value;
    activities_[row].add(bounds_[column] * value);
  }
  rows.revisit(row);
  columns.revisit(column);
}

void Workspace::scale_row_to_integers(int row, double factor) {
  rows.purge(row, columns);
  for (Nonzero& entry : rows.entries_[row]) {
    entry.value = std::rint(entry.value * factor);
    const int place = columns.entries_.find(entry.index, row);
    columns.entries_[entry.index][place].value = entry.value;
    clock.tick(10 + place);
  }
  set_sides(row, sides_[row] * factor);
  recompute_activity(row);
}

void Workspace::add_to_objective(int row, double factor) {
  if (factor == 0) return;
  offset_ -= factor * sides_[row].lower;
  for (const Nonzero& entry : this->row(row)) {
    costs_[entry.index] = clean_sum(costs_[entry.index], factor * entry.value);
    columns.revisit(entry.index);
  }
}

// Ends that cross by less than the margin, once multiplied by `weight`, meet inside the old range.
Ends Workspace::intersect(Range& range, Range other, double weight) {
  const Ends moved{other.lower > range.lower, other.upper < range.upper};
  if (moved.lower) range.lower = other.lower;
  if (moved.upper) range.upper = other.upper;
  if (range.lower > range.upper) {
    if ((range.lower - range.upper) * weight > margin_at(range.lower * weight))
      outcome = Presolve::Outcome::infeasible;
    range.lower = range.upper = moved.lower ? range.upper : range.lower;
  }
  return moved;
}

Ends Workspace::tighten_sides(int row, Range sides) {
  rows.revisit(row);
  return intersect(sides_[row], sides, 1);
}

Ends Workspace::tighten_bounds(int column, Range bounds, double coefficient) {
  Range tightened = bounds_[column];
  const Ends moved = is_integer(column) ? intersect(tightened, rounded_inwards(bounds, coefficient), 1)
                                        : intersect(tightened, bounds, std::abs(coefficient));
  if (moved.lower || moved.upper) set_bounds(column, tightened);
  return moved;
}

void Workspace::remove_row(int row) {
  for (const Nonzero& entry : this->row(row)) {
    --columns.sizes_[entry.index];
    columns.revisit(entry.index);
  }
  rows.sizes_[row] = -1;
  ++removals;
}

void Workspace::remove_column(int column) {
  for (const Nonzero& entry : this->column(column)) {
    activities_[entry.index].remove(bounds_[column] * entry.value);
    --rows.sizes_[entry.index];
    rows.revisit(entry.index);
  }
  columns.sizes_[column] = -1;
  ++removals;
}

void Workspace::settle(int column, BasisStatus side, std::span<const Nonzero> entries) {
  const double value = end_of(bounds_[column], side);
  const SavedLine saved = has_integers_ ? SavedLine{} : postsolve.save(entries);
  postsolve.push(FixedColumn{column, value, costs_[column], side, !is_point(bounds_[column]), saved});
  if (value == 0) return;
  offset_ += costs_[column] * value;
  for (const Nonzero& entry : entries) {
    sides_[entry.index].lower -= entry.value * value;
    sides_[entry.index].upper -= entry.value * value;
  }
}

void Workspace::fix(int column, BasisStatus side) {
  if (std::isinf(end_of(bounds_[column], side))) {
    outcome = Presolve::Outcome::infeasible_or_unbounded;
    return;
  }
  settle(column, side, this->column(column));
  remove_column(column);
}

void Workspace::make_equation(int row, BasisStatus side) {
  if (is_point(sides_[row])) return;
  postsolve.push(TightRow{row, side});
  const double value = end_of(sides_[row], side);
  set_sides(row, {value, value});
}

Program Workspace::extract(std::vector<int>& row_origins, std::vector<int>& column_origins) {
  Program program;
  program.offset = offset_;
  std::vector<RowIndex> new_rows(rows.count());
  for (int row = 0; row < rows.count(); ++row) {
    // A row without sides must not come back nonbasic, as it has nowhere to rest.
    if (rows.has(row) && is_free(sides_[row])) remove_row(row);
    if (!rows.has(row)) continue;
    new_rows[row] = RowIndex(size_of(program.rows));
    program.rows.push_back(sides_[row]);
    row_origins.push_back(row);
  }
  for (int column = 0; column < columns.count(); ++column) {
    if (columns.has(column)) column_origins.push_back(column);
  }
  program.columns.reserve(column_origins.size());
  for (const int origin : column_origins) {
    program.columns.push_back({costs_[origin], bounds_[origin].lower, bounds_[origin].upper, {}});
    std::vector<Column::Entry>& entries = program.columns.back().entries;
    entries.reserve(columns.size(origin));
    for (const Nonzero& entry : column(origin)) entries.push_back({new_rows[entry.index], entry.value});
    if (!is_integer_.empty()) program.is_integer.push_back(is_integer_[origin]);
    clock.tick(50);
  }
  return program;
}

}  // namespace echelon::lp::presolve
