#include "lp/dual_simplex.hpp"

#include <algorithm>
#include <cmath>

namespace echelon::lp {
namespace {

// The rounding error of a sum, as a share of its largest term.
constexpr double summation_noise = 1e-14;

// Relative to the cost: well above the dual tolerance, yet seldom enough to change the optimal basis.
constexpr double warm_perturbation = 5e-7;

// On a long way, longer steps save more pivots than it takes to clean up after them.
constexpr double cold_perturbation = 5e-5;

// An updated weight below this share of the true one has won the choice unfairly.
constexpr double trusted_weight_share = 0.25;

// A test of the cutoff costs about one pivot, so after a failed one this many pass before the next.
constexpr int pivots_between_cutoff_tests = 8;

// In a Farkas ray, a coefficient this small on an unbounded variable is taken for zero.
constexpr double ray_noise = 1e-9;

// The bound of a free variable in phase 1. It is wide so that free variables become basic early.
constexpr double free_bound = 1000;

}  // namespace

DualSimplex::DualSimplex(BasicSolution& solution, Attempt& attempt, Start start)
    : solution_(solution),
      attempt_(attempt),
      start_(start),
      row_(solution),
      ratio_test_(solution, attempt.tolerances),
      violations_(attempt.tolerances.primal),
      inverse_row_(solution.matrix.row_count()),
      column_(solution.matrix.row_count()),
      products_(solution.matrix.row_count()),
      flipped_(solution.matrix.row_count()) {}

Status DualSimplex::run(double cutoff) {
  FactoredBasis& basis = solution_.basis;
  make_dual_feasible();
  while (true) {
    if (objective_ > cutoff && violations_.any() && proves_cutoff(cutoff)) return Status::cutoff;
    const std::optional<int> position = choose_leaving();
    if (!position) return Status::optimal;
    if (const auto status = attempt_.interruption(solution_.clock)) return *status;

    const int leaving = basis.basic()[*position];
    const double sign = solution_.values[leaving] > solution_.upper[leaving] ? 1 : -1;
    if (pivot_out(*position, sign)) {
      ++attempt_.iterations;
      if (!perturbed_ && (start_ == Start::cold || degenerate_pivots_ > degenerate_pivots_tolerated))
        perturb_costs();
      if (basis.is_worn(solution_.matrix, attempt_.pivots_left()) && !refactorize()) return Status::stopped;
      continue;
    }

    if (proves_infeasible(sign)) return Status::infeasible;
    ++attempt_.setbacks;
    if (basis.factors().update_count() == 0) {
      // Neither a pivot nor a proof. The bound gives way, and the caller meets the violation again.
      (sign > 0 ? solution_.upper : solution_.lower)[leaving] = solution_.values[leaving];
      note_violation(*position);
    } else if (!refactorize()) {
      return Status::stopped;
    }
  }
}

// Flips boxed variables and shifts the costs of the others, then takes stock of the bound violations.
void DualSimplex::make_dual_feasible() {
  bool flipped = false;
  solution_.for_each_cost_violator(attempt_.tolerances.dual, [&](int variable) {
    if (solution_.is_boxed(variable)) {
      solution_.flip(variable);
      flipped = true;
    } else {
      solution_.shift_cost(variable, perturbation(variable));
    }
  });
  if (flipped) solution_.compute_values();
  objective_ = solution_.objective();
  violations_.reset(solution_.matrix.row_count());
  for (int position = 0; position < solution_.matrix.row_count(); ++position) note_violation(position);
  solution_.clock.tick(std::int64_t{3} * solution_.matrix.row_count());
}

bool DualSimplex::refactorize() {
  if (!solution_.refactorize()) return false;
  make_dual_feasible();
  return true;
}

// A random change of cost that makes a nonbasic variable more content at its bound.
double DualSimplex::perturbation(int variable) {
  const double share = start_ == Start::cold ? cold_perturbation : warm_perturbation;
  const double size =
      share * (1 + std::abs(solution_.program.costs()[variable])) + 10 * attempt_.tolerances.dual;
  return solution_.directions[variable] * size * (1 + attempt_.random.uniform());
}

void DualSimplex::perturb_costs() {
  for (int variable = 0; variable < solution_.variable_count(); ++variable) {
    const double change = perturbation(variable);
    solution_.shift_cost(variable, solution_.reduced_costs[variable] + change);
    objective_ += change * solution_.values[variable];
  }
  perturbed_ = true;
  solution_.clock.tick(std::int64_t{4} * solution_.variable_count());
}

inline void DualSimplex::note_violation(int position) {
  violations_.set(position, solution_.bound_violation(solution_.basis.basic()[position]));
}

// Dual steepest edge. Leaves the chosen row of B^-1 in `inverse_row_`.
std::optional<int> DualSimplex::choose_leaving() {
  const std::span<const int> basic = solution_.basis.basic();
  EdgeWeights& weights = solution_.basis.weights();
  while (true) {
    const std::optional<int> choice = violations_.steepest(basic, weights, solution_.clock);
    if (!choice) return std::nullopt;
    const int best = *choice;
    solution_.basis.factors().solve_leaving(best, inverse_row_, solution_.clock);
    const double assumed = weights[basic[best]];
    const double weight = inverse_row_.squared_norm();
    weights.set(basic[best], weight);
    if (!(assumed < trusted_weight_share * weight)) return best;
  }
}

// False, with nothing changed, if no variable can be trusted to enter.
bool DualSimplex::pivot_out(int position, double sign) {
  const int leaving = solution_.basis.basic()[position];
  row_.compute(inverse_row_);
  const std::optional<int> entering = ratio_test_.choose(row_, sign, solution_.bound_violation(leaving));
  if (!entering) return false;
  solution_.load_column(*entering, column_);
  solution_.basis.factors().solve_entering_with(column_, inverse_row_, products_, solution_.clock);
  if (!row_.confirms(*entering, column_[position])) return false;

  flip_passed_variables();
  const double bound = sign > 0 ? solution_.upper[leaving] : solution_.lower[leaving];
  const double step = (solution_.values[leaving] - bound) / column_[position];
  move_basic_values(column_, step);
  solution_.values[*entering] += step;
  objective_ += step * solution_.reduced_costs[*entering];

  solution_.pivot(position, *entering, sign > 0 ? BasisStatus::at_upper : BasisStatus::at_lower, column_,
                  products_);
  move_duals(*entering, leaving, sign);
  note_violation(position);
  return true;
}

void DualSimplex::flip_passed_variables() {
  if (ratio_test_.flips().empty()) return;
  flipped_.clear();
  for (const int variable : ratio_test_.flips()) {
    const double before = solution_.values[variable];
    solution_.flip(variable);
    const double change = solution_.values[variable] - before;
    objective_ += change * solution_.reduced_costs[variable];
    solution_.matrix.for_each_in_column(variable,
                                        [&](int row, double value) { flipped_.add(row, change * value); });
    solution_.clock.tick(20 + 2 * solution_.matrix.column_size(variable));
  }
  solution_.basis.factors().solve(flipped_, solution_.clock);
  move_basic_values(flipped_, 1);
}

void DualSimplex::move_basic_values(const SparseVector& column, double step) {
  const std::span<const int> basic = solution_.basis.basic();
  for (const int position : column.nonzeros()) {
    solution_.values[basic[position]] -= step * column[position];
    note_violation(position);
  }
  solution_.clock.tick(std::int64_t{5} * column.count());
}

void DualSimplex::move_duals(int entering, int leaving, double sign) {
  std::vector<double>& reduced_costs = solution_.reduced_costs;
  const bool degenerate = std::abs(reduced_costs[entering]) <= attempt_.tolerances.dual;
  double step = reduced_costs[entering] / row_[entering];
  if (sign * step < 0) {
    // The reduced cost was already slightly wrong, and stepping back to it would spoil others.
    objective_ -= reduced_costs[entering] * solution_.values[entering];
    solution_.shift_cost(entering, 0);
    step = 0;
  }
  row_.subtract_from(solution_.point, step);
  reduced_costs[entering] = 0;
  reduced_costs[leaving] = -step;

  if (!degenerate) return;
  ++degenerate_pivots_;
  if (perturbed_) {
    const double change = perturbation(leaving);
    solution_.shift_cost(leaving, reduced_costs[leaving] + change);
    objective_ += change * solution_.values[leaving];
  }
}

// With y the signed row of B^-1, every solution has y'(Ax - s) = 0. If the bounds keep that sum negative,
// there is none. The test uses only y and the program, so it does not depend on the accuracy of the factors.
bool DualSimplex::proves_infeasible(double sign) {
  std::vector<double> coefficients(solution_.variable_count());
  attempt_.ray.assign(inverse_row_.size(), 0.0);
  double largest = 1;
  for (const int row : inverse_row_.nonzeros()) {
    attempt_.ray[row] = sign * inverse_row_[row];
    largest = std::max(largest, std::abs(inverse_row_[row]));
    solution_.matrix.add_row_to(row, attempt_.ray[row], coefficients.data());
    solution_.clock.tick(solution_.matrix.add_row_work(row));
  }
  double highest_sum = 0;
  double largest_term = 0;
  for_each_where(
      solution_.variable_count(), [&](auto variable) { return coefficients[variable] != 0; },
      [&](int variable) {
        const double coefficient = coefficients[variable];
        const double bound = coefficient > 0 ? solution_.upper[variable] : solution_.lower[variable];
        if (std::isfinite(bound) || std::abs(coefficient) > std::max(ray_noise, drop_tolerance * largest)) {
          highest_sum += coefficient * bound;
          largest_term = std::max(largest_term, std::abs(coefficient * bound));
        }
      });
  solution_.clock.tick(std::int64_t{2} * solution_.variable_count());
  return highest_sum < -(attempt_.tolerances.primal / 4 + summation_noise * largest_term);
}

// Evaluates the dual objective of this basis for the true costs. On success they stay in place.
bool DualSimplex::proves_cutoff(double cutoff) {
  if (attempt_.iterations < next_cutoff_test_) return false;
  next_cutoff_test_ = attempt_.iterations + pivots_between_cutoff_tests;
  std::vector<double> working_costs = solution_.costs;
  std::vector<double> working_reduced_costs = solution_.reduced_costs;
  solution_.restore_costs();

  double bound = solution_.objective();
  std::vector<int> to_flip;
  solution_.for_each_cost_violator(attempt_.tolerances.dual, [&](int variable) {
    bound -= solution_.cost_violation(variable) * (solution_.upper[variable] - solution_.lower[variable]);
    to_flip.push_back(variable);
  });
  if (bound > cutoff) {
    for (const int variable : to_flip) solution_.flip(variable);
    if (!to_flip.empty() || !solution_.values_hold()) solution_.compute_values();
    // A bound that gave way may hold a nonbasic variable, and the next solve must not start there.
    if (attempt_.setbacks > 0) solution_.point.is_placed = false;
    if (solution_.objective() > cutoff) return true;
    // The updated values had drifted.
    make_dual_feasible();
    return false;
  }
  solution_.costs.swap(working_costs);
  solution_.reduced_costs.swap(working_reduced_costs);
  solution_.point.has_reduced_costs = false;
  return false;
}

Status reduce_dual_infeasibility(BasicSolution& solution, Attempt& attempt) {
  for (int variable = 0; variable < solution.variable_count(); ++variable) {
    const bool has_lower = solution.lower[variable] > -infinity;
    const bool has_upper = solution.upper[variable] < infinity;
    const double width = has_lower || has_upper ? 1 : free_bound;
    solution.lower[variable] = has_lower ? 0 : -width;
    solution.upper[variable] = has_upper ? 0 : width;
  }
  solution.place_all();
  solution.compute_values();
  const Status status = DualSimplex(solution, attempt, Start::cold).run(infinity);

  solution.restore_bounds();
  solution.compute_values();
  solution.compute_reduced_costs();
  // Zero is feasible for these bounds, so a proof of the contrary is noise.
  return status == Status::infeasible ? Status::optimal : status;
}

}  // namespace echelon::lp
