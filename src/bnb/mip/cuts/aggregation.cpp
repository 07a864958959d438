#include "bnb/mip/cuts/aggregation.hpp"

#include <algorithm>
#include <utility>

namespace echelon::bnb {
namespace {

// What is left of a coefficient that should have cancelled.
constexpr double cancelled = 1e-11;

// Smaller coefficients, as a share of the largest, are traded for a looser right side.
constexpr double least_coefficient = 1e-6;

// The right side is loosened by this share, against rounding errors.
constexpr double safety_margin = 1e-10;

constexpr int work_per_term = 8;

double bound_of(const Variable& variable, bool is_upper) {
  return is_upper ? variable.range.upper : variable.range.lower;
}

}  // namespace

void Aggregation::add_row(int row, double weight) {
  clock_.tick(std::int64_t{3} * size_of(point_.row(row).entries));
  for (const lp::Row::Entry& entry : point_.row(row).entries) sum_.add(entry.column, weight * entry.value);
  sum_.add(point_.column_count() + row, -weight);
}

std::optional<MixedKnapsack> Aggregation::knapsack(double sign) {
  clock_.tick(std::int64_t{2} * work_per_term * size_of(sum_.indices()));
  MixedKnapsack knapsack;
  sign_ = sign;
  ties_.clear();
  scratch_.clear();
  for (const int index : sum_.indices()) {
    if (std::abs(sum_[index]) <= cancelled) continue;
    if (point_.variable(index).is_integer) {
      scratch_.add(index, sign * sum_[index]);
    } else if (!substitute(index, sign * sum_[index], knapsack)) {
      return std::nullopt;
    }
  }
  knapsack.integers.reserve(scratch_.indices().size());
  for (const int index : scratch_.indices()) {
    const Variable& variable = point_.variable(index);
    const bool from_upper = point_.distance(index, 1) < point_.distance(index, 0);
    const double bound = bound_of(variable, from_upper);
    if (std::isinf(bound)) return std::nullopt;
    knapsack.limit -= scratch_[index] * bound;
    const double width = variable.range.upper - variable.range.lower;
    if (width == 0 || scratch_[index] == 0) continue;
    knapsack.integers.push_back({index, from_upper, from_upper ? -scratch_[index] : scratch_[index],
                                 std::abs(variable.value - bound), width});
  }
  return knapsack;
}

// A continuous variable is its nearest bound plus or minus a distance. Where both are equally near, as on a
// closed arc with x <= U y = 0, we take the side that lets the distance drop out.
bool Aggregation::substitute(int index, double coefficient, MixedKnapsack& knapsack) {
  const Variable& variable = point_.variable(index);
  if (variable.range.lower == variable.range.upper) {
    knapsack.limit -= coefficient * variable.range.lower;
    return true;
  }
  const double lead = point_.distance(index, 0) - point_.distance(index, 1);
  const bool from_upper = std::abs(lead) <= feasibility_tolerance ? coefficient < 0 : lead > 0;
  const std::optional<VariableBound>& tied = variable.variable_bounds[from_upper ? 1 : 0];
  const double constant = tied ? tied->intercept : bound_of(variable, from_upper);
  if (std::isinf(constant)) return false;
  knapsack.limit -= coefficient * constant;
  if (tied) {
    scratch_.add(tied->column, coefficient * tied->slope);
    ties_.push_back({tied->source.row, coefficient / tied->source.value});
  }
  if ((coefficient > 0) == from_upper) {
    const double width = tied ? lp::infinity : variable.range.upper - variable.range.lower;
    knapsack.continuous.push_back(
        {index, from_upper, -std::abs(coefficient), point_.distance(index, from_upper ? 1 : 0), width});
  }
  return true;
}

void Aggregation::write_back(const MixedKnapsack::Term& term, double& limit) {
  if (term.coefficient == 0) return;
  const Variable& variable = point_.variable(term.variable);
  const double coefficient = term.from_upper ? -term.coefficient : term.coefficient;
  const std::optional<VariableBound>& tied = variable.variable_bounds[term.from_upper ? 1 : 0];
  const bool is_tied = tied && variable.range.lower != variable.range.upper;
  limit += coefficient * (is_tied ? tied->intercept : bound_of(variable, term.from_upper));
  if (is_tied) scratch_.add(tied->column, -coefficient * tied->slope);
  if (term.variable < point_.column_count()) {
    scratch_.add(term.variable, coefficient);
    return;
  }
  const lp::Row& row = point_.row(term.variable - point_.column_count());
  clock_.tick(std::int64_t{3} * size_of(row.entries));
  for (const lp::Row::Entry& entry : row.entries) scratch_.add(entry.column, coefficient * entry.value);
}

bool Aggregation::emit(const std::optional<MixedKnapsack>& cut, std::vector<lp::Row>& cuts) {
  if (!cut) return false;
  scratch_.clear();
  lp::Row row{-lp::infinity, cut->limit, {}};
  for (const MixedKnapsack::Term& term : cut->integers) write_back(term, row.upper);
  for (const MixedKnapsack::Term& term : cut->continuous) write_back(term, row.upper);
  clock_.tick(std::int64_t{2} * work_per_term * size_of(scratch_.indices()));

  double largest = 0;
  for (const int column : scratch_.indices()) largest = std::max(largest, std::abs(scratch_[column]));
  double sum = 0;
  bool is_exact = row.upper == std::floor(row.upper);
  for (const int column : scratch_.indices()) {
    const double coefficient = scratch_[column];
    const Variable& variable = point_.variable(column);
    const double best = bound_of(variable, coefficient < 0);
    if (std::abs(coefficient) >= least_coefficient * largest &&
        variable.range.lower != variable.range.upper) {
      row.entries.push_back({lp::ColumnIndex(column), coefficient});
      sum += coefficient * variable.value;
    } else if (std::abs(coefficient) > cancelled * largest || (coefficient != 0 && std::isfinite(best))) {
      row.upper -= coefficient * best;
    }
    is_exact = is_exact && coefficient == std::floor(coefficient);
  }
  const double limit = row.upper;
  if (!is_exact) row.upper += safety_margin * std::max(largest, std::abs(row.upper));
  if (largest < least_coefficient || row.entries.empty() || !(sum > row.upper + 10 * feasibility_tolerance))
    return false;
  cuts.push_back(std::move(row));
  if (reasons_ != nullptr) reasons_->push_back(explain(*cut, limit));
  return true;
}

// Below the split, the cut is the split less some terms, none of which is negative. Above it, the cut is
// (knapsack - f * split) / (1 - f) less some terms.
SplitReason Aggregation::explain(const MixedKnapsack& cut, double limit) {
  SplitReason reason{limit, {}, cut.limit, {}};
  scratch_.clear();
  for (MixedKnapsack::Term term : cut.integers) {
    term.coefficient = term.in_split;
    write_back(term, reason.floor);
  }
  for (const int column : scratch_.indices()) {
    if (scratch_[column] != 0) reason.split.push_back({lp::ColumnIndex(column), scratch_[column]});
  }
  reason.floor = std::round(reason.floor);
  const double above = -cut.fraction / (1 - cut.fraction);
  reason.sides = {
      {{1, rows_on_side(cut, 1, 0)}, {above, rows_on_side(cut, above, (1 - above) / cut.divisor)}}};
  return reason;
}

// Terms stand for rows if they are activities, or are measured from a variable bound.
std::vector<lp::Column::Entry> Aggregation::rows_on_side(const MixedKnapsack& cut, double of_split,
                                                         double of_knapsack) {
  const int columns = point_.column_count();
  scratch_.clear();
  for (const auto* const terms : {&cut.integers, &cut.continuous}) {
    for (const MixedKnapsack::Term& term : *terms) {
      const double rest = (term.from_upper ? -1 : 1) * (term.coefficient - of_split * term.in_split);
      const auto& tied = point_.variable(term.variable).variable_bounds[term.from_upper ? 1 : 0];
      if (term.variable >= columns) scratch_.add(term.variable - columns, rest);
      if (tied) scratch_.add(tied->source.row, rest / tied->source.value);
    }
  }
  for (const int index : sum_.indices()) {
    if (index >= columns) scratch_.add(index - columns, -of_knapsack * sign_ * sum_[index]);
  }
  for (const auto& [row, weight] : ties_) scratch_.add(row, -of_knapsack * weight);
  clock_.tick(std::int64_t{2} * work_per_term * size_of(sum_.indices()));
  std::vector<lp::Column::Entry> rows;
  for (const int row : scratch_.indices()) {
    if (scratch_[row] != 0) rows.push_back({lp::RowIndex(row), scratch_[row]});
  }
  return rows;
}

}  // namespace echelon::bnb
