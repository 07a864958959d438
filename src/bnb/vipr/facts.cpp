#include "bnb/vipr/facts.hpp"

#include <algorithm>
#include <cmath>

#include "base/errors.hpp"

namespace echelon::bnb::vipr {
namespace {

constexpr int work_per_product = 20;
constexpr int work_per_weight = 200;  // includes writing it

// Implied bounds may cost as much as this many sums of all rows.
constexpr int implying_effort = 30;

// A bound is replaced if its column's range shrinks to this share.
constexpr double narrowing = 0.9;

// Even a run that is stopped at once states its model.
lp::exact::ClearedProgram cleared(const Statement& statement) {
  WorkClock unlimited;
  return lp::exact::clear_denominators(statement.program, statement.decimals, unlimited);
}

}  // namespace

lp::Row ProvedCut::rounded() const {
  lp::Row result{to_double({least}) / divisor, lp::infinity, {}};
  for (const auto& [column, value] : form.terms)
    result.entries.push_back({lp::ColumnIndex(column), to_double({value}) / divisor});
  return result;
}

Facts::Facts(const Statement& statement, Transcript& transcript)
    : program_(cleared(statement)),
      document_(statement, program_, transcript),
      rows_(rows_of(program_)),
      objective_(objective_of(program_)),
      is_integer_(statement.program.is_integer),
      stated_(document_.model_rows()),
      weights_(program_.variable_count()),
      is_weighed_(program_.variable_count()) {
  for (const Form& row : rows_) divisors_.push_back(to_double({row.denominator}));
}

void Facts::set_cuts(const std::vector<ProvedCut>& cuts, WorkClock& clock) {
  const int columns = program_.column_count();
  const int kept = size_of(document_.model_rows()) - columns;
  for (const Form& row : std::span(rows_).subspan(kept)) {
    for (const auto& term : row.terms) program_.variables[term.first].entries.pop_back();
  }
  program_.variables.resize(columns + kept);
  program_.row_denominators.resize(kept);
  rows_.resize(kept);
  divisors_.resize(kept);
  stated_.resize(columns + kept);
  for (const ProvedCut& cut : cuts) {
    const int row = size_of(rows_);
    for (const auto& [column, value] : cut.form.terms)
      program_.variables[column].entries.push_back({row, value});
    program_.variables.push_back(
        {{}, cut.least * program_.bound_denominator, std::nullopt, {{row, Integer(-1)}}});
    program_.row_denominators.emplace_back(1);
    rows_.push_back(cut.form);
    divisors_.push_back(cut.divisor);
    stated_.push_back({cut.row, no_row});
    clock.tick(std::int64_t{work_per_weight} * size_of(cut.form.terms));
  }
  weights_.resize(std::max(weights_.size(), stated_.size()));
  is_weighed_.resize(weights_.size());
}

std::optional<Integer>& Facts::bound(int variable, int end) {
  return end == 0 ? program_.variables[variable].lower : program_.variables[variable].upper;
}

void Facts::imply_bounds(WorkClock& clock) {
  std::int64_t entries = 0;
  for (const Form& row : rows_) entries += size_of(row.terms);
  WorkClock own = clock.fork(entries * implying_effort * work_per_weight);
  for (bool has_changed = true; has_changed;) {
    has_changed = false;
    for (int row = 0; row < size_of(rows_) && !own.expired(); ++row) {
      for (const int sign : {1, -1}) has_changed = imply_from(row, sign, own) || has_changed;
    }
  }
  clock.join(own);
}

// In sign * row >= constant, a term is bounded from below if all others are from above.
bool Facts::imply_from(int row, int sign, WorkClock& clock) {
  const std::optional<Integer>& constant = bound(program_.slack_of(row), sign > 0 ? 0 : 1);
  if (!constant) return false;
  const auto& terms = rows_[row].terms;
  const auto top_of = [&](const auto& term) -> const std::optional<Integer>& {
    return bound(term.first, sign * term.second.sign() > 0 ? 1 : 0);
  };
  int open = 0;
  Integer slack = -*constant * rows_[row].denominator;
  for (const auto& term : terms) {
    if (top_of(term)) slack.add_product(term.second, *top_of(term));
    open += top_of(term) ? 0 : 1;
  }
  slack *= Integer(sign);
  clock.tick(std::int64_t{3} * work_per_product * size_of(terms));
  bool has_changed = false;
  for (const auto& term : terms) {
    if (open > (top_of(term) ? 0 : 1) || clock.expired()) continue;
    const auto& [column, value] = term;
    const int sense = sign * value.sign();
    const int end = sense > 0 ? 0 : 1;
    if (const std::optional<Integer>& known = bound(column, end)) {
      if (!top_of(term) || slack.sign() < 0) continue;
      const double width = sense * to_double({*top_of(term) - *known, program_.bound_denominator});
      if (to_double({slack, abs(value) * program_.bound_denominator}) + 1 > narrowing * width) continue;
    }
    const auto least =
        weigh({{{column, Integer(sign) * value}}, abs(value)}, {{{row, Integer(sign)}}}, clock);
    if (!least) continue;
    const Integer whole = Integer(sense) * floor_of(*least);
    if (whole.bits() > std::numeric_limits<double>::digits) continue;
    stated_[column][end] = document_.derive({{{column, Integer(1)}}}, sense, {whole}, sum_);
    bound(column, end) = whole * program_.bound_denominator;
    has_changed = true;
  }
  return has_changed;
}

void Facts::drop_objective() {
  objective_.terms.clear();
  for (lp::exact::Variable& variable : program_.variables) variable.cost = {};
}

RowNumber Facts::row_of(const Branch& branch) {
  const auto [place, is_new] = assumed_.try_emplace({branch.column, branch.floor, branch.side});
  if (is_new)
    place->second = document_.assume({{{branch.column, Integer(1)}}}, 2 * branch.side - 1,
                                     Integer(branch.floor + branch.side));
  return place->second;
}

void Facts::swap_in(Change& change) {
  std::swap(bound(change.column, change.end), change.value);
  std::swap(stated_[change.column][change.end], change.row);
}

void Facts::assume(const Branch& branch) {
  trail_.push_back({branch.column, 1 - branch.side,
                    Integer(branch.floor + branch.side) * program_.bound_denominator, row_of(branch)});
  swap_in(trail_.back());
}

void Facts::retract() {
  swap_in(trail_.back());
  trail_.pop_back();
}

Integer& Facts::weight(int variable) {
  if (is_weighed_[variable] == 0) {
    static const Integer zero;
    is_weighed_[variable] = 1;
    weighed_.push_back(variable);
    weights_[variable] = zero;  // a copy keeps the memory
  }
  return weights_[variable];
}

void Facts::add_multiplier(Form& multipliers, int row, double value) const {
  if (std::abs(value) >= 0.5 && program_.variables[program_.slack_of(row)].bound_towards(value > 0 ? -1 : 1))
    multipliers.terms.emplace_back(row, nearest_integer(value));
}

std::optional<Fraction> Facts::weigh(const Form& target, const Form& multipliers, WorkClock& clock) {
  for (const int variable : weighed_) is_weighed_[variable] = 0;
  weighed_.clear();
  for (const auto& [column, value] : target.terms) weight(column).add_product(value, multipliers.denominator);
  for (const auto& [row, multiplier] : multipliers.terms) {
    weight(program_.slack_of(row)).add_product(multiplier, rows_[row].denominator);
    const Integer opposite = -multiplier;
    for (const auto& [column, value] : rows_[row].terms) weight(column).add_product(value, opposite);
    clock.tick(std::int64_t{work_per_product} * size_of(rows_[row].terms));
  }
  clock.tick(std::int64_t{work_per_weight} * size_of(weighed_));

  sum_.parts.clear();
  sum_.denominator = multipliers.denominator * target.denominator;
  Fraction least{{}, sum_.denominator * program_.bound_denominator};
  for (const int variable : weighed_) {
    const int sign = weights_[variable].sign();
    if (sign == 0) continue;
    const int end = sign > 0 ? 0 : 1;
    const std::optional<Integer>& value = bound(variable, end);
    if (!value) return std::nullopt;
    least.numerator.add_product(weights_[variable], *value);
    sum_.parts.emplace_back(stated_[variable][end], &weights_[variable]);
  }
  return least;
}

Form Facts::unbounded_weights() const {
  Form form{{}, sum_.denominator};
  for (const int variable : weighed_) {
    const Integer& value = weights_[variable];
    if (value.sign() != 0 && !program_.variables[variable].bound_towards(-value.sign()))
      form.terms.emplace_back(variable, value);
  }
  return form;
}

std::optional<Proved> Facts::refute(const Form& multipliers, WorkClock& clock) {
  const std::optional<Fraction> least = weigh({}, multipliers, clock);
  if (!least || least->numerator.sign() <= 0) return std::nullopt;
  return document_.derive_contradiction(sum_);
}

std::optional<Proved> Facts::refute_crossed_bounds() {
  for (int variable = 0; variable < program_.variable_count(); ++variable) {
    const std::optional<Integer>& lower = bound(variable, 0);
    const std::optional<Integer>& upper = bound(variable, 1);
    if (!lower || !upper || *lower <= *upper) continue;
    const Integer up(1);
    const Integer down(-1);
    return document_.derive_contradiction({{{stated_[variable][0], &up}, {stated_[variable][1], &down}}});
  }
  return std::nullopt;
}

Proved Facts::adopt(const lp::exact::Certificate& answer, WorkClock& clock) {
  const Form multipliers = sparse(answer.multipliers);
  if (answer.status == lp::Status::infeasible) {
    if (const auto crossed = refute_crossed_bounds()) return *crossed;
    if (const auto contradiction = refute(multipliers, clock)) return *contradiction;
  } else if (const auto least = weigh(objective_, multipliers, clock)) {
    return document_.derive_bound(*least, sum_);
  }
  throw InternalError("the exact answer to a linear program proves nothing");
}

ExactSolution Facts::solution_at(const Fractions& point) const {
  ExactSolution solution{sparse(point), {}};
  std::erase_if(solution.values.terms,
                [&](const auto& term) { return term.first >= program_.column_count(); });
  solution.values.denominator *= program_.bound_denominator;
  solution.objective.denominator = solution.values.denominator * objective_.denominator;
  for (const auto& [column, cost] : objective_.terms)
    solution.objective.numerator.add_product(cost, point.numerators[column]);
  return solution;
}

}  // namespace echelon::bnb::vipr
