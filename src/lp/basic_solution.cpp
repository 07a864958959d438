#include "lp/basic_solution.hpp"

#include <algorithm>
#include <cstdint>

namespace echelon::lp {
namespace {

// A residual below this, relative to the largest term in the equations, is as small as doubles make it.
constexpr double residual_tolerance = 1e-13;

// Solves to try: the first, and one step of refinement.
constexpr int max_solves = 2;

}  // namespace

BasicSolution::BasicSolution(const ScaledProgram& of_program, FactoredBasis& of_basis, WorkClock& on_clock)
    : program(of_program),
      matrix(of_program.matrix()),
      basis(of_basis),
      clock(on_clock),
      costs(of_program.costs()),
      lower(of_program.lower()),
      upper(of_program.upper()),
      values(costs.size()),
      reduced_costs(costs.size()),
      directions(costs.size()),
      residual_(matrix.row_count()) {
  place_all();
}

double BasicSolution::largest_bound_violation() const {
  double largest = 0;
  for (const int variable : basis.basic()) largest = std::max(largest, bound_violation(variable));
  return largest;
}

double BasicSolution::largest_cost_violation() const {
  double largest = 0;
  for (int variable = 0; variable < variable_count(); ++variable) {
    if (cost_violation(variable) > largest) [[unlikely]]
      largest = cost_violation(variable);
  }
  clock.tick(variable_count());
  return largest;
}

double BasicSolution::objective() const {
  double sum = 0;
  for (int variable = 0; variable < variable_count(); ++variable) sum += costs[variable] * values[variable];
  clock.tick(variable_count());
  return sum;
}

void BasicSolution::place(int variable, BasisStatus wish) {
  const bool has_lower = lower[variable] > -infinity;
  const bool has_upper = upper[variable] < infinity;
  const double freedom = lower[variable] < upper[variable] ? 1 : 0;
  if (has_upper && (wish == BasisStatus::at_upper || !has_lower)) {
    basis.set_nonbasic_status(variable, BasisStatus::at_upper);
    values[variable] = upper[variable];
    directions[variable] = -freedom;
  } else if (has_lower) {
    basis.set_nonbasic_status(variable, BasisStatus::at_lower);
    values[variable] = lower[variable];
    directions[variable] = freedom;
  } else {
    basis.set_nonbasic_status(variable, BasisStatus::free);
    values[variable] = 0;
    directions[variable] = 0;
    free_variables.push_back(variable);
  }
}

void BasicSolution::place_all() {
  free_variables.clear();
  for (int variable = 0; variable < variable_count(); ++variable) {
    if (basis.is_basic(variable)) {
      directions[variable] = 0;
    } else {
      place(variable, basis.statuses()[variable]);
    }
  }
  clock.tick(std::int64_t{3} * variable_count());
}

void BasicSolution::flip(int variable) {
  place(variable, directions[variable] > 0 ? BasisStatus::at_upper : BasisStatus::at_lower);
}

void BasicSolution::restore_bounds() {
  if (lower == program.lower() && upper == program.upper()) return;
  lower = program.lower();
  upper = program.upper();
  place_all();
}

bool BasicSolution::compute_values() {
  const std::span<const int> basic = basis.basic();
  std::vector<double> sums(basic.size());
  double largest_value = 1;
  const auto add_column = [&](int variable, std::vector<double>& to) {
    const double value = values[variable];
    if (value == 0) return;
    largest_value = std::max(largest_value, std::abs(value));
    matrix.for_each_in_column(variable, [&](int row, double entry) { to[row] += entry * value; });
    clock.tick(10 + matrix.column_size(variable));
  };
  for (const int variable : basic) values[variable] = 0;
  for (int variable = 0; variable < variable_count(); ++variable) add_column(variable, sums);
  const std::vector<double> nonbasic_sums = sums;
  clock.tick(variable_count() + std::int64_t{10} * size_of(basic));

  for (int solves = 0; solves < max_solves; ++solves) {
    residual_.clear();
    for (int row = 0; row < size_of(sums); ++row) {
      if (sums[row] != 0) residual_.add(row, sums[row]);
    }
    basis.factors().solve(residual_, clock);
    for (const int position : residual_.nonzeros()) values[basic[position]] -= residual_[position];
    sums = nonbasic_sums;
    for (const int variable : basic) add_column(variable, sums);
    const auto is_met = [&](double sum) { return std::abs(sum) <= residual_tolerance * largest_value; };
    if (std::all_of(sums.begin(), sums.end(), is_met)) return true;
  }
  return false;
}

bool BasicSolution::compute_reduced_costs() {
  const std::span<const int> basic = basis.basic();
  reduced_costs = costs;
  double largest_dual = 1;
  bool accurate = false;
  for (int solves = 0; solves < max_solves && !accurate; ++solves) {
    residual_.clear();
    for (int position = 0; position < size_of(basic); ++position) {
      if (reduced_costs[basic[position]] != 0) residual_.add(position, reduced_costs[basic[position]]);
    }
    basis.factors().solve_transposed(residual_, clock);
    for (const int row : residual_.nonzeros()) {
      matrix.add_row_to(row, -residual_[row], reduced_costs.data());
      largest_dual = std::max(largest_dual, std::abs(residual_[row]));
      clock.tick(10 + matrix.row_size(row));
    }
    accurate = std::all_of(basic.begin(), basic.end(), [&](int variable) {
      return std::abs(reduced_costs[variable]) <= residual_tolerance * largest_dual;
    });
  }
  for (const int variable : basic) reduced_costs[variable] = 0;
  clock.tick(variable_count() / 2 + std::int64_t{10} * size_of(basic));
  return accurate;
}

bool BasicSolution::refactorize() {
  if (!basis.refactorize(matrix, clock)) return false;
  place_all();
  const bool values_accurate = compute_values();
  if (!compute_reduced_costs() || !values_accurate) basis.prefer_stability();
  return true;
}

void BasicSolution::shift_cost(int variable, double reduced_cost) {
  costs[variable] += reduced_cost - reduced_costs[variable];
  reduced_costs[variable] = reduced_cost;
}

void BasicSolution::solve_entering(int variable, SparseVector& column) {
  column.clear();
  matrix.for_each_in_column(variable, [&](int row, double value) { column.add(row, value); });
  basis.factors().solve_entering(column, clock);
}

void BasicSolution::pivot(int position, int entering, BasisStatus leaving_status, const SparseVector& column,
                          SparseVector& inverse_row) {
  const int leaving = basis.basic()[position];
  basis.pivot(position, entering, leaving_status, column, inverse_row, clock);
  place(leaving, leaving_status);
  directions[entering] = 0;
}

}  // namespace echelon::lp
