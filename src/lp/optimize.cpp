#include "lp/optimize.hpp"

#include <algorithm>
#include <cmath>

#include "lp/dual_simplex.hpp"
#include "lp/primal_simplex.hpp"

namespace echelon::lp {
namespace {

// Two or three turns are usual. A program that needs many is asking for more accuracy than its bases have, so
// the tolerances are widened after each such series, and in the end the solve fails.
constexpr int turns_per_series = 10;
constexpr int max_series = 4;
constexpr double widening_factor = 10;

// Tolerances are never tightened below this, which is near the noise of a solve.
constexpr double finest_tolerance = 1e-10;

// Perturbed costs leave many reduced costs just inside the tolerance, and their effects on the objective add
// up. So a solve from scratch ends with this dual tolerance, or this share of the largest cost if that is
// more.
constexpr double polished_tolerance = 1e-9;
constexpr double cost_noise = 1e-12;

bool has_crossed_bounds(const BasicSolution& solution, double tolerance) {
  bool crossed = false;
  for_each_where(
      solution.variable_count(),
      [&](auto variable) { return solution.lower[variable] > solution.upper[variable] + tolerance; },
      [&](int) { crossed = true; });
  return crossed;
}

bool is_slack_basis(const BasicSolution& solution) {
  const std::span<const int> basic = solution.basis.basic();
  const int columns = solution.matrix.column_count();
  return std::all_of(basic.begin(), basic.end(), [columns](int variable) { return variable >= columns; });
}

// A warm basis is near the optimum, and shifting costs stays there. A slack or crash basis knows nothing, and
// shifted costs would lead it to a feasible point that is no better than any other. So it is made dual
// feasible in earnest: by flips if they suffice, and else by phase 1.
Status start_cold(BasicSolution& solution, Attempt& attempt) {
  bool flips_suffice = true;
  solution.for_each_cost_violator(attempt.tolerances.dual, [&](int variable) {
    flips_suffice = flips_suffice && solution.is_boxed(variable);
  });
  Status status = flips_suffice ? Status::optimal : reduce_dual_infeasibility(solution, attempt);
  if (status == Status::optimal)
    status = DualSimplex(solution, attempt, Start::cold).run(attempt.limits.objective);
  if (status != Status::cutoff) solution.restore();
  return status;
}

Status take_turns(BasicSolution& solution, Attempt& attempt) {
  Tolerances& tolerances = attempt.tolerances;
  for (int turn = 1; turn <= max_series * turns_per_series; ++turn) {
    Status status = Status::optimal;
    if (solution.largest_bound_violation() > tolerances.primal) {
      status = DualSimplex(solution, attempt, Start::warm).run(attempt.limits.objective);
      if (status == Status::cutoff) return status;
    } else if (solution.largest_cost_violation() > tolerances.dual) {
      status = PrimalSimplex(solution, attempt).run();
    } else {
      return Status::optimal;
    }
    solution.restore();
    // A ray shows the program unbounded only together with a point that is feasible for the true bounds.
    if (status == Status::unbounded && solution.largest_bound_violation() > tolerances.primal) continue;
    if (status != Status::optimal) return status;
    if (turn % turns_per_series == 0) {
      tolerances = {tolerances.primal * widening_factor, tolerances.dual * widening_factor};
      solution.basis.prefer_stability();
    }
  }
  return Status::numerical_failure;
}

// Tolerances for the scaled program under which the present violations would be within `wanted` in the
// caller's units as well.
Tolerances unscaled_needs(const BasicSolution& solution, const Tolerances& wanted) {
  const std::vector<double>& scales = solution.program.scales();
  Tolerances needs = wanted;
  for (const int variable : solution.basis.basic()) {
    if (solution.bound_violation(variable) * scales[variable] > wanted.primal) {
      needs.primal = std::min(needs.primal, std::max(finest_tolerance, wanted.primal / scales[variable]));
    }
  }
  solution.for_each_cost_violator(std::min(wanted.dual, finest_tolerance), [&](int variable) {
    if (solution.cost_violation(variable) > wanted.dual * scales[variable]) {
      needs.dual = std::min(needs.dual, std::max(finest_tolerance, wanted.dual * scales[variable]));
    }
  });
  return needs;
}

double polishing_tolerance(const BasicSolution& solution) {
  double tolerance = polished_tolerance;
  for (const double cost : solution.costs) tolerance = std::max(tolerance, cost_noise * std::abs(cost));
  return tolerance;
}

}  // namespace

Status optimize(BasicSolution& solution, Attempt& attempt, bool is_crashed) {
  const Tolerances wanted = attempt.tolerances;
  solution.restore();
  if (has_crossed_bounds(solution, wanted.primal)) {
    attempt.ray.assign(solution.matrix.row_count(), 0.0);
    return Status::infeasible;
  }
  const bool is_cold = is_crashed || is_slack_basis(solution);
  if (is_cold) {
    const Status status = start_cold(solution, attempt);
    if (status != Status::optimal) return status;
  }
  Status status = take_turns(solution, attempt);
  if (status != Status::optimal) return status;

  Tolerances needs = unscaled_needs(solution, wanted);
  if (is_cold) needs.dual = std::min(needs.dual, polishing_tolerance(solution));
  if (needs.primal == wanted.primal && needs.dual == wanted.dual) return status;
  attempt.tolerances = needs;
  status = take_turns(solution, attempt);
  if (status != Status::infeasible && status != Status::unbounded && status != Status::numerical_failure)
    return status;

  // The program is solved only within the scaled tolerances.
  attempt.tolerances = wanted;
  attempt.setbacks = 0;
  return take_turns(solution, attempt);
}

}  // namespace echelon::lp
