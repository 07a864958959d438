#include "lp/primal_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace echelon::lp {
namespace {

// In primal tolerances: wide enough for the ratio test to tell the widened bounds apart.
constexpr double bound_perturbation = 50;

// The reference variables are chosen again once this many weights have proved too large by this factor.
constexpr int poor_estimates_tolerated = 10;
constexpr double poor_estimate_factor = 9;

}  // namespace

PrimalSimplex::PrimalSimplex(BasicSolution& solution, Attempt& attempt)
    : solution_(solution),
      attempt_(attempt),
      row_(solution),
      inverse_row_(solution.matrix.row_count()),
      column_(solution.matrix.row_count()) {
  reset_weights();
}

Status PrimalSimplex::run() {
  FactoredBasis& basis = solution_.basis;
  while (true) {
    const std::optional<int> entering = choose_entering();
    if (!entering) return Status::optimal;
    if (const auto status = attempt_.interruption(solution_.clock)) return *status;

    const Step step = bring_in(*entering);
    if (step == Step::taken) {
      ++attempt_.iterations;
      if (!basis.is_worn(solution_.matrix, attempt_.pivots_left())) continue;
    } else {
      const bool fresh = basis.factors().update_count() == 0;
      if (fresh && step == Step::endless) return Status::unbounded;
      ++attempt_.setbacks;
      if (fresh) {
        // The cost gives way, and the caller meets the violation again.
        solution_.shift_cost(*entering, 0);
        continue;
      }
    }
    if (!solution_.refactorize()) return Status::stopped;
    shift_violated_bounds();
  }
}

std::optional<int> PrimalSimplex::choose_entering() const {
  std::optional<int> best;
  double best_merit = 0;
  const auto consider = [&](int variable, double violation) {
    if (violation * std::abs(violation) > best_merit * weights_[variable] &&
        violation > attempt_.tolerances.dual) [[unlikely]] {
      best = variable;
      best_merit = violation * violation / weights_[variable];
    }
  };
  for (const int variable : solution_.free_variables) consider(variable, solution_.cost_violation(variable));
  const int count = solution_.variable_count();
  const double* directions = solution_.directions.data();
  const double* reduced_costs = solution_.reduced_costs.data();
  const auto is_better = [&](auto variable) {
    const double violation = -directions[variable] * reduced_costs[variable];
    return violation * std::abs(violation) > best_merit * weights_[variable];
  };
  for_each_where(count, is_better,
                 [&](int variable) { consider(variable, -directions[variable] * reduced_costs[variable]); });
  solution_.clock.tick(200 + count * 2 / 3);
  return best;
}

PrimalSimplex::Step PrimalSimplex::bring_in(int entering) {
  const double direction = solution_.reduced_costs[entering] < 0 ? 1 : -1;
  solution_.load_column(entering, column_);
  solution_.basis.factors().solve_entering(column_, solution_.clock);

  // The column gives the reduced cost afresh.
  double reduced_cost = solution_.costs[entering];
  for (const int position : column_.nonzeros()) {
    reduced_cost -= column_[position] * solution_.costs[solution_.basis.basic()[position]];
  }
  if (direction * reduced_cost >= 0) return Step::inaccurate;
  solution_.reduced_costs[entering] = reduced_cost;
  solution_.point.has_reduced_costs = false;

  const Block block = ratio_test(entering, direction);
  if (block.position) return exchange(entering, direction, *block.position, block.step);
  if (block.step == infinity) {
    record_ray(entering, direction);
    return Step::endless;
  }
  move_values(entering, direction * block.step);
  solution_.flip(entering);
  ++solution_.point.unverified_pivots;
  return Step::taken;
}

// The first pass finds the longest step that no bound forbids by more than the tolerance, and the second the
// largest pivot among the bounds reached by then.
PrimalSimplex::Block PrimalSimplex::ratio_test(int entering, double direction) const {
  const double min_pivot = solution_.basis.factors().min_pivot();
  const std::span<const int> basic = solution_.basis.basic();
  const auto room_at = [&](int position) {
    const int variable = basic[position];
    return direction * column_[position] > 0 ? solution_.values[variable] - solution_.lower[variable]
                                             : solution_.upper[variable] - solution_.values[variable];
  };
  solution_.clock.tick(std::int64_t{14} * column_.count());

  double reach = infinity;
  for (const int position : column_.nonzeros()) {
    const double entry = std::abs(column_[position]);
    const double room = std::max(0.0, room_at(position) + attempt_.tolerances.primal / 2);
    if (entry > min_pivot && room < reach * entry) reach = room / entry;
  }
  const double range = solution_.upper[entering] - solution_.lower[entering];
  if (range <= reach) return {std::nullopt, range};

  Block block;
  double largest = min_pivot;
  for (const int position : column_.nonzeros()) {
    const double entry = std::abs(column_[position]);
    if (entry > largest && room_at(position) / entry <= reach) {
      largest = entry;
      block = {position, room_at(position) / entry};
    }
  }
  return block;
}

PrimalSimplex::Step PrimalSimplex::exchange(int entering, double direction, int position, double step) {
  const int leaving = solution_.basis.basic()[position];
  const double pivot = column_[position];
  solution_.basis.factors().solve_leaving(position, inverse_row_, solution_.clock);
  row_.compute(inverse_row_);
  if (!row_.confirms(entering, pivot)) return Step::inaccurate;

  const bool to_lower = direction * pivot > 0;
  if (step > 0) {
    move_values(entering, direction * step);
  } else {
    move_bound_to_value(leaving, to_lower);
  }
  const double dual_step = solution_.reduced_costs[entering] / pivot;
  row_.subtract_from(solution_.point, dual_step);
  solution_.reduced_costs[entering] = 0;
  solution_.reduced_costs[leaving] = -dual_step;
  update_weights(entering, position);
  solution_.basis.weights().set(leaving, inverse_row_.squared_norm());
  solution_.basis.factors().solve(inverse_row_, solution_.clock);
  solution_.pivot(position, entering, to_lower ? BasisStatus::at_lower : BasisStatus::at_upper, column_,
                  inverse_row_);
  if (poor_estimates_ > poor_estimates_tolerated) reset_weights();

  if (step * std::abs(pivot) > attempt_.tolerances.primal) return Step::taken;
  if (perturbed_) {
    widen_bounds(entering);
  } else if (++degenerate_pivots_ > degenerate_pivots_tolerated) {
    for (const int variable : solution_.basis.basic()) widen_bounds(variable);
    perturbed_ = true;
  }
  return Step::taken;
}

void PrimalSimplex::move_values(int entering, double change) {
  const std::span<const int> basic = solution_.basis.basic();
  for (const int position : column_.nonzeros())
    solution_.values[basic[position]] -= change * column_[position];
  solution_.values[entering] += change;
}

void PrimalSimplex::record_ray(int entering, double direction) {
  attempt_.ray.assign(solution_.variable_count(), 0.0);
  attempt_.ray[entering] = direction;
  for (const int position : column_.nonzeros()) {
    attempt_.ray[solution_.basis.basic()[position]] = -direction * column_[position];
  }
}

void PrimalSimplex::reset_weights() {
  weights_.assign(solution_.variable_count(), 1.0);
  in_reference_.assign(solution_.variable_count(), 1);
  for (const int variable : solution_.basis.basic()) in_reference_[variable] = 0;
  poor_estimates_ = 0;
}

void PrimalSimplex::update_weights(int entering, int position) {
  const std::span<const int> basic = solution_.basis.basic();
  double weight = in_reference_[entering];
  for (const int other : column_.nonzeros())
    weight += in_reference_[basic[other]] * column_[other] * column_[other];
  if (weights_[entering] > poor_estimate_factor * std::max(weight, 1.0)) ++poor_estimates_;

  const double leaving_weight = weight / (column_[position] * column_[position]);
  row_.apply(weights_, [leaving_weight](double old, double entry) {
    return std::max(old, entry * entry * leaving_weight);
  });
  weights_[basic[position]] = std::max(leaving_weight, 1.0);
  solution_.clock.tick(row_.pass_work() + std::int64_t{2} * column_.count());
}

// A fixed variable is left alone: once it has left the basis it never returns, so it cannot stall.
void PrimalSimplex::widen_bounds(int variable) {
  if (solution_.lower[variable] == solution_.upper[variable]) return;
  const double width = bound_perturbation * attempt_.tolerances.primal * (1 + attempt_.random.uniform());
  if (solution_.values[variable] - solution_.lower[variable] < width) solution_.lower[variable] -= width;
  if (solution_.upper[variable] - solution_.values[variable] < width) solution_.upper[variable] += width;
}

// A fixed variable stays fixed.
void PrimalSimplex::move_bound_to_value(int variable, bool lower) {
  const bool fixed = solution_.lower[variable] == solution_.upper[variable];
  if (lower || fixed) solution_.lower[variable] = solution_.values[variable];
  if (!lower || fixed) solution_.upper[variable] = solution_.values[variable];
}

void PrimalSimplex::shift_violated_bounds() {
  for (const int variable : solution_.basis.basic()) {
    if (solution_.bound_violation(variable) <= attempt_.tolerances.primal) continue;
    move_bound_to_value(variable, solution_.values[variable] < solution_.lower[variable]);
    widen_bounds(variable);
  }
}

}  // namespace echelon::lp
