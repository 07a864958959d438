#include "lp/presolve/postsolve.hpp"

#include <cmath>
#include <utility>

#include "lp/presolve/ranges.hpp"

namespace echelon::lp::presolve {
namespace {

constexpr BasisStatus basic = BasisStatus::basic;
constexpr BasisStatus at_lower = BasisStatus::at_lower;
constexpr BasisStatus at_upper = BasisStatus::at_upper;

// The statuses of two variables that presolve had replaced by their sum.
struct Split {
  BasisStatus first;
  BasisStatus second;
};

// One of the two is basic if the sum was, and neither otherwise.
Split split(double sum, BasisStatus status, Range first, Range second) {
  if (status == BasisStatus::free) return {resting_side(first), resting_side(second)};
  if (status != basic) return {status, status};
  if (is_point(first)) return {at_lower, basic};
  if (second.lower > -infinity && sum - second.lower <= first.upper) return {basic, at_lower};
  if (second.upper < infinity && sum - second.upper >= first.lower) return {basic, at_upper};
  if (first.upper < infinity) return {at_upper, basic};
  if (first.lower > -infinity) return {at_lower, basic};
  return {basic, BasisStatus::free};
}

// Undoes one step of any kind.
class Undo {
 public:
  Undo(Result& solution, const Postsolve& postsolve, bool has_basis)
      : values_(solution.values),
        duals_(solution.duals),
        reduced_costs_(solution.reduced_costs),
        columns_(solution.basis.columns),
        rows_(solution.basis.rows),
        postsolve_(postsolve),
        has_basis_(has_basis) {}

  void operator()(const FixedColumn& step) {
    values_[step.column] = step.value;
    reduced_costs_[step.column] = step.cost - dot(step.entries, duals_, -1);
    columns_[step.column] = step.had_choice ? step.side : side_for(reduced_costs_[step.column]);
  }

  void operator()(const BorrowedBounds& step) {
    const int column = step.column.index;
    if (!step.moved.includes(columns_[column])) return;
    const BasisStatus term_side = times(columns_[column], step.column.value);
    const double change = reduced_costs_[column] / step.column.value;
    duals_[step.row] += change;
    make_basic(column);
    if (step.partner.index < 0) {
      rows_[step.row] = term_side;
      return;
    }
    rows_[step.row] = side_for(duals_[step.row]);
    reduced_costs_[step.partner.index] = -step.partner.value * change;
    columns_[step.partner.index] = times(term_side, -step.partner.value);
  }

  void operator()(const ForcingRow& step) {
    const double sign = step.side == at_lower ? 1 : -1;
    double dual = 0;
    int neediest = -1;
    for (const Nonzero& entry : postsolve_.line(step.entries)) {
      const double needed = reduced_costs_[entry.index] / entry.value;
      if (sign * needed <= sign * dual) continue;
      dual = needed;
      neediest = entry.index;
    }
    for (const Nonzero& entry : postsolve_.line(step.entries)) {
      reduced_costs_[entry.index] -= entry.value * dual;
      columns_[entry.index] = times(step.side, -entry.value);
    }
    if (neediest < 0) return;
    duals_[step.row] = dual;
    rows_[step.row] = step.side;
    make_basic(neediest);
  }

  void operator()(const TightRow& step) {
    if (rows_[step.row] != basic) rows_[step.row] = step.side;
  }

  void operator()(const RescuingColumn& step) {
    const RescuingColumn::Need* greatest = nullptr;
    double& value = values_[step.column];
    for (const RescuingColumn::Need& need : step.needs) {
      const double shortfall = need.side - dot(need.entries, values_, step.column);
      double needed = step.direction * shortfall / need.coefficient;
      if (step.is_integer) needed = std::ceil(needed - margin_at(need.side) / std::abs(need.coefficient));
      if (needed <= step.direction * value) continue;
      value = step.direction * needed;
      greatest = &need;
    }
    if (greatest == nullptr) return;
    rows_[greatest->row] = side_for(step.direction * greatest->coefficient);
    make_basic(step.column);
  }

  void operator()(const Substitution& step) {
    const int column = step.column.index;
    values_[column] = (step.side - dot(step.row_entries, values_, column)) / step.column.value;
    duals_[step.row] = (step.cost - dot(step.column_entries, duals_, step.row)) / step.column.value;
    rows_[step.row] = side_for(duals_[step.row]);
    make_basic(column);
  }

  // The reduced row was the sum of the whole row and of minus the column's term.
  void operator()(const SlackColumn& step) {
    const int column = step.column.index;
    const double coefficient = step.column.value;
    const double rest = dot(step.entries, values_, column);
    const Split parts = split(rest, known(rows_[step.row]), step.sides, step.bounds * -coefficient);
    columns_[column] = times(parts.second, -coefficient);
    values_[column] = parts.second == basic ? (end_of(step.sides, parts.first) - rest) / coefficient
                                            : end_of(step.bounds, columns_[column]);
    reduced_costs_[column] = -coefficient * duals_[step.row];
    duals_[step.row] += step.cost / coefficient;
    rows_[step.row] = is_point(step.sides) ? side_for(duals_[step.row]) : parts.first;
  }

  void operator()(const ParallelRows& step) {
    if (!step.moved.includes(rows_[step.kept])) return;
    duals_[step.dropped] = std::exchange(duals_[step.kept], 0) / step.ratio;
    rows_[step.dropped] = times(std::exchange(rows_[step.kept], basic), step.ratio);
  }

  void operator()(const ParallelColumns& step) {
    const double sum = values_[step.kept];
    const Split parts =
        split(sum, known(columns_[step.kept]), step.kept_bounds, step.dropped_bounds * step.ratio);
    columns_[step.kept] = parts.first;
    columns_[step.dropped] = times(parts.second, step.ratio);
    double& kept = values_[step.kept];
    double& dropped = values_[step.dropped];
    if (parts.first != basic) kept = end_of(step.kept_bounds, parts.first);
    dropped = parts.second == basic ? (sum - kept) / step.ratio
                                    : end_of(step.dropped_bounds, columns_[step.dropped]);
    if (parts.first == basic) kept = sum - step.ratio * dropped;
    reduced_costs_[step.dropped] = step.ratio * reduced_costs_[step.kept];
  }

 private:
  [[nodiscard]] double dot(SavedLine saved, std::span<const double> numbers, int skipped) const {
    double sum = 0;
    for (const Nonzero& entry : postsolve_.line(saved)) {
      if (entry.index != skipped) sum += entry.value * numbers[entry.index];
    }
    return sum;
  }

  // Without a basis, anything may lie anywhere in its range.
  [[nodiscard]] BasisStatus known(BasisStatus status) const { return has_basis_ ? status : basic; }

  void make_basic(int column) {
    columns_[column] = basic;
    reduced_costs_[column] = 0;
  }

  std::span<double> values_;
  std::span<double> duals_;
  std::span<double> reduced_costs_;
  std::span<BasisStatus> columns_;
  std::span<BasisStatus> rows_;
  const Postsolve& postsolve_;
  bool has_basis_;
};

}  // namespace

SavedLine Postsolve::save(std::span<const Nonzero> line) {
  const SavedLine saved{size_of(saved_), size_of(line)};
  saved_.insert(saved_.end(), line.begin(), line.end());
  return saved;
}

void Postsolve::push(Step step) { steps_.push_back(std::move(step)); }

void Postsolve::undo(Result& solution, bool has_basis) const {
  Undo undo_step(solution, *this, has_basis);
  for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) std::visit(undo_step, *step);
}

}  // namespace echelon::lp::presolve
