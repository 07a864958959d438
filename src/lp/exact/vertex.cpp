#include "lp/exact/vertex.hpp"

#include <algorithm>
#include <utility>

namespace echelon::lp::exact {
namespace {

std::vector<int> basic_among(const Statuses& statuses) {
  std::vector<int> basic;
  for (int variable = 0; variable < size_of(statuses); ++variable) {
    if (statuses[variable] == BasisStatus::basic) basic.push_back(variable);
  }
  return basic;
}

BasisStatus nonbasic_status(const Variable& variable, BasisStatus wish) {
  if (variable.upper && (wish == BasisStatus::at_upper || !variable.lower)) return BasisStatus::at_upper;
  return variable.lower ? BasisStatus::at_lower : BasisStatus::free;
}

}  // namespace

Vertex::Vertex(const ClearedProgram& program, Statuses statuses, WorkClock& clock)
    : program_(&program),
      statuses_(std::move(statuses)),
      basis_(LiftedBasis::repaired(program, basic_among(statuses_), clock)) {
  for (int variable = 0; variable < program.variable_count(); ++variable)
    statuses_[variable] = nonbasic_status(program.variables[variable], statuses_[variable]);
  for (const int variable : basis_.basic()) statuses_[variable] = BasisStatus::basic;
  compute_solution(clock);
}

int Vertex::improving_direction(int variable, const Prices& prices) const {
  const int direction = -prices.reduced_costs.numerators[variable].sign();
  const Variable& data = program_->variables[variable];
  const BasisStatus blocked = direction > 0 ? BasisStatus::at_upper : BasisStatus::at_lower;
  const bool is_fixed = data.lower && data.lower == data.upper;
  return is_fixed || statuses_[variable] == blocked ? 0 : direction;
}

bool Vertex::is_feasible() const {
  return std::all_of(violated_sides_.begin(), violated_sides_.end(), [](int side) { return side == 0; });
}

bool Vertex::is_optimal() const {
  for (int variable = 0; variable < size_of(statuses_); ++variable) {
    if (improving_direction(variable, prices_) != 0) return false;
  }
  return is_feasible();
}

Integer Vertex::distance_to(const Integer& bound, int variable, WorkClock& clock) const {
  return product(bound, values_.denominator, clock) - values_.numerators[variable];
}

Vertex::Prices Vertex::price(std::span<const Integer> costs, WorkClock& clock) const {
  std::vector<Integer> basic_costs;
  for (const int variable : basis_.basic()) basic_costs.push_back(costs[variable]);
  Prices prices;
  prices.multipliers = basis_.solve_transposed(basic_costs, clock);
  prices.reduced_costs = program_->reduced_costs(costs, prices.multipliers, clock);
  return prices;
}

std::vector<Integer> Vertex::edge(int entering, int direction, WorkClock& clock) const {
  std::vector<Integer> move(statuses_.size());
  move[entering] = Integer(direction);
  return complete(std::move(move), clock).numerators;
}

void Vertex::pivot(int entering, int leaving, BasisStatus leaving_status, WorkClock& clock) {
  statuses_[entering] = BasisStatus::basic;
  statuses_[leaving] = leaving_status;
  if (entering != leaving) basis_ = LiftedBasis(*program_, basic_among(statuses_), clock);
  compute_solution(clock);
}

void Vertex::compute_solution(WorkClock& clock) {
  std::vector<Integer> x(statuses_.size());
  for (int variable = 0; variable < size_of(x); ++variable) {
    if (statuses_[variable] == BasisStatus::at_lower) x[variable] = *program_->variables[variable].lower;
    if (statuses_[variable] == BasisStatus::at_upper) x[variable] = *program_->variables[variable].upper;
  }
  values_ = complete(std::move(x), clock);
  prices_ = price(program_->costs(), clock);

  violated_sides_.assign(statuses_.size(), 0);
  for (const int variable : basis_.basic()) {
    for (const int side : {-1, 1}) {
      const std::optional<Integer>& bound = program_->variables[variable].bound_towards(side);
      if (bound && distance_to(*bound, variable, clock).sign() == -side) violated_sides_[variable] = side;
    }
  }
}

Fractions Vertex::complete(std::vector<Integer> x, WorkClock& clock) const {
  Fractions basic = basis_.solve(program_->times(x, clock), clock);
  for (Integer& value : x) value = product(value, basic.denominator, clock);
  for (int place = 0; place < size_of(basic.numerators); ++place)
    x[basis_.basic()[place]] = -std::move(basic.numerators[place]);
  return {std::move(x), std::move(basic.denominator)};
}

}  // namespace echelon::lp::exact
