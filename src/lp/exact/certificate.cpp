#include "lp/exact/certificate.hpp"

#include <algorithm>

namespace echelon::lp::exact {
namespace {

bool satisfies_rows(std::span<const Integer> x, const ClearedProgram& program, WorkClock& clock) {
  if (size_of(x) != program.variable_count()) return false;
  const std::vector<Integer> sums = program.times(x, clock);
  return std::all_of(sums.begin(), sums.end(), [](const Integer& sum) { return sum.sign() == 0; });
}

bool is_feasible(const Fractions& point, const ClearedProgram& program, WorkClock& clock) {
  if (point.denominator.sign() <= 0 || !satisfies_rows(point.numerators, program, clock)) return false;
  for (int index = 0; index < program.variable_count(); ++index) {
    const Variable& variable = program.variables[index];
    const Integer& value = point.numerators[index];
    if (variable.lower && value < product(*variable.lower, point.denominator, clock)) return false;
    if (variable.upper && value > product(*variable.upper, point.denominator, clock)) return false;
  }
  return true;
}

// The numerator over the denominator of the multipliers, or nothing for minus infinity.
std::optional<Integer> dual_bound(std::span<const Integer> costs, const Fractions& multipliers,
                                  const ClearedProgram& program, WorkClock& clock) {
  if (multipliers.denominator.sign() <= 0 || size_of(multipliers.numerators) != program.row_count())
    return std::nullopt;
  const Fractions reduced_costs = program.reduced_costs(costs, multipliers, clock);
  Integer sum;
  for (int variable = 0; variable < program.variable_count(); ++variable) {
    const Integer& reduced_cost = reduced_costs.numerators[variable];
    if (reduced_cost.sign() == 0) continue;
    const std::optional<Integer>& best = program.variables[variable].bound_towards(-reduced_cost.sign());
    if (!best) return std::nullopt;
    sum += product(reduced_cost, *best, clock);
  }
  return sum;
}

bool proves_optimal(const Certificate& certificate, const ClearedProgram& program, WorkClock& clock) {
  const std::vector<Integer> costs = program.costs();
  const std::optional<Integer> bound = dual_bound(costs, certificate.multipliers, program, clock);
  return bound && is_feasible(certificate.point, program, clock) &&
         *bound * certificate.point.denominator ==
             dot(costs, certificate.point.numerators, clock) * certificate.multipliers.denominator;
}

bool proves_infeasible(const Certificate& certificate, const ClearedProgram& program, WorkClock& clock) {
  const std::vector<Integer> no_costs(program.variable_count());
  const std::optional<Integer> bound = dual_bound(no_costs, certificate.multipliers, program, clock);
  return (bound && bound->sign() > 0) || has_crossed_bounds(program);
}

bool proves_unbounded(const Certificate& certificate, const ClearedProgram& program, WorkClock& clock) {
  if (!satisfies_rows(certificate.ray, program, clock)) return false;
  for (int variable = 0; variable < program.variable_count(); ++variable) {
    const int direction = certificate.ray[variable].sign();
    if (direction != 0 && program.variables[variable].bound_towards(direction)) return false;
  }
  return dot(program.costs(), certificate.ray, clock).sign() < 0 &&
         is_feasible(certificate.point, program, clock);
}

}  // namespace

bool has_crossed_bounds(const ClearedProgram& program) {
  return std::any_of(program.variables.begin(), program.variables.end(), [](const Variable& variable) {
    return variable.lower && variable.upper && *variable.lower > *variable.upper;
  });
}

bool is_valid(const Certificate& certificate, const ClearedProgram& program, WorkClock& clock) {
  if (certificate.status == Status::optimal) return proves_optimal(certificate, program, clock);
  if (certificate.status == Status::infeasible) return proves_infeasible(certificate, program, clock);
  return certificate.status == Status::unbounded && proves_unbounded(certificate, program, clock);
}

}  // namespace echelon::lp::exact
