#include "lp/exact/exact.hpp"

#include <algorithm>
#include <utility>

#include "base/errors.hpp"
#include "lp/exact/auxiliary.hpp"
#include "lp/exact/certificate.hpp"
#include "lp/exact/rational_simplex.hpp"
#include "lp/exact/refinement.hpp"
#include "lp/exact/steps.hpp"

namespace echelon::lp {
namespace exact {
namespace {

// On numbers that span hundreds of powers of ten, doubles can go in circles. They get this much work for each
// variable and each cell of the matrix, which is far more than even a dense program needs.
constexpr double patience = 1e4;

Result solve_in_doubles(const ClearedProgram& program, const SolveSettings& settings, WorkClock& clock) {
  const double variables = program.variable_count() + 1;
  const double allowance = patience * variables * variables * (program.row_count() + 1);
  const Program rounded = program.rounded(clock);
  WorkClock own = clock.fork(static_cast<std::int64_t>(std::min(allowance, 0x1p62)));
  Result result = solve(rounded, settings, own);
  clock.join(own);
  clock.throw_if_expired();
  return result;
}

// The best vertex that doubles can find, or nothing if they see no optimum.
std::optional<Vertex> guess_vertex(const ClearedProgram& program, const SolveSettings& settings,
                                   WorkClock& clock) {
  const Result guess = solve_in_doubles(program, settings, clock);
  if (guess.status != Status::optimal) return std::nullopt;
  Statuses statuses = guess.basis.columns;
  statuses.insert(statuses.end(), guess.basis.rows.begin(), guess.basis.rows.end());
  Vertex vertex(program, std::move(statuses), clock);
  refine(vertex, clock);
  return vertex;
}

Certificate solve_auxiliary(const ClearedProgram& program, const SolveSettings& settings, WorkClock& clock) {
  std::optional<Vertex> vertex = guess_vertex(program, settings, clock);
  if (!vertex) {
    vertex.emplace(program, Statuses(program.variable_count(), BasisStatus::at_lower), clock);
    refine(*vertex, clock);
  }
  Certificate optimum = pivot_to_the_end(std::move(*vertex), clock);
  if (optimum.status != Status::optimal) throw InternalError("an auxiliary linear program has no optimum");
  return optimum;
}

int objective_sign(const ClearedProgram& program, const Certificate& optimum, WorkClock& clock) {
  return dot(program.costs(), optimum.point.numerators, clock).sign();
}

std::vector<double> to_doubles(std::span<const Integer> numerators, const Integer& denominator,
                               WorkClock& clock) {
  std::vector<double> values;
  for (const Integer& numerator : numerators) {
    count_operation(numerator, {}, clock);
    values.push_back(to_double(numerator, denominator));
  }
  return values;
}

// Scaled so that the largest magnitude is 1.
std::vector<double> to_ray(std::span<const Integer> direction, WorkClock& clock) {
  Integer largest(1);
  for (const Integer& component : direction) largest = std::max(largest, abs(component));
  return to_doubles(direction, largest, clock);
}

}  // namespace

Certificate decide(const ClearedProgram& program, const SolveSettings& settings, WorkClock& clock) {
  if (has_crossed_bounds(program))
    return {Status::infeasible, {}, {std::vector<Integer>(program.row_count())}, {}, {}};

  std::optional<Vertex> vertex = guess_vertex(program, settings, clock);
  if (!vertex || !vertex->is_feasible()) {
    const ClearedProgram elastic = elastic_program(program);
    Certificate closest = solve_auxiliary(elastic, settings, clock);
    if (objective_sign(elastic, closest, clock) > 0)
      return {Status::infeasible, {}, std::move(closest.multipliers), {}, {}};
    vertex.emplace(program, without_elastic_columns(closest.statuses, program), clock);
  }
  if (!vertex->is_optimal() && vertex->is_feasible()) {
    const ClearedProgram rays = ray_program(program);
    Certificate steepest = solve_auxiliary(rays, settings, clock);
    if (objective_sign(rays, steepest, clock) < 0)
      return {Status::unbounded, vertex->values(), {}, std::move(steepest.point.numerators), {}};
  }
  refine(*vertex, clock);
  return pivot_to_the_end(std::move(*vertex), clock);
}

ExactResult report(const Certificate& certificate, const ClearedProgram& program, WorkClock& clock) {
  const int columns = program.column_count();
  ExactResult result;
  Result& rounded = result.rounded;
  rounded.status = certificate.status;
  if (certificate.status == Status::unbounded) {
    rounded.ray = to_ray(std::span(certificate.ray).first(columns), clock);
    return result;
  }
  const std::vector<Integer> costs = program.costs();
  const Fractions reduced_costs = program.reduced_costs(costs, certificate.multipliers, clock);
  const std::span<const Integer> duals = std::span(reduced_costs.numerators).subspan(columns);
  if (certificate.status == Status::infeasible) {
    rounded.ray = to_ray(duals, clock);
    return result;
  }

  const Integer value_denominator = certificate.point.denominator * program.bound_denominator;
  const Integer dual_denominator = reduced_costs.denominator * program.cost_denominator;
  const Fraction objective = program.offset + Fraction{dot(costs, certificate.point.numerators, clock),
                                                       value_denominator * program.cost_denominator};
  result.objective = objective.text();
  rounded.objective = to_double(objective.numerator, objective.denominator);
  rounded.values =
      to_doubles(std::span(certificate.point.numerators).first(columns), value_denominator, clock);
  rounded.reduced_costs =
      to_doubles(std::span(reduced_costs.numerators).first(columns), dual_denominator, clock);
  rounded.duals = to_doubles(duals, dual_denominator, clock);
  const auto first_slack = certificate.statuses.begin() + columns;
  rounded.basis = {{certificate.statuses.begin(), first_slack}, {first_slack, certificate.statuses.end()}};
  return result;
}

}  // namespace exact

ExactResult solve_exactly(const Program& program, const Decimals& decimals, const SolveSettings& settings,
                          WorkClock& clock) {
  try {
    const exact::ClearedProgram cleared = exact::clear_denominators(program, decimals, clock);
    const exact::Certificate certificate = exact::decide(cleared, settings, clock);
    if (!exact::is_valid(certificate, cleared, clock))
      throw InternalError("the exact answer to a linear program failed its check");
    return exact::report(certificate, cleared, clock);
  } catch (const LimitReached&) {
    return {};
  }
}

}  // namespace echelon::lp
