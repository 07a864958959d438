#include "lp/basic_solution.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>

namespace echelon::lp {
namespace {

// A residual below this, relative to the largest term in the equations, is as small as doubles make it.
constexpr double residual_tolerance = 1e-13;

// Solves to try: the first, and one step of refinement.
constexpr int max_solves = 2;

// The test of the reduced costs sees only the basic columns, so the others are renewed this often.
constexpr int max_pivots_since_computed = 100;

bool are_identical(const std::vector<double>& a, const std::vector<double>& b) {
  return a.empty() || std::memcmp(a.data(), b.data(), a.size() * sizeof(double)) == 0;
}

bool are_noise(const std::vector<double>& residuals, double largest_term) {
  const double noise = residual_tolerance * largest_term;
  return std::all_of(residuals.begin(), residuals.end(),
                     [noise](double sum) { return std::abs(sum) <= noise; });
}

}  // namespace

void Point::note_new_bounds(int variable) {
  is_placed = is_placed && with_new_bounds.size() < values.size();
  if (is_placed) with_new_bounds.push_back(variable);
}

// A basic slack has the dual zero, and changes no other.
void Point::add_rows(int count) {
  for (std::vector<double>* numbers : {&values, &reduced_costs, &directions})
    numbers->resize(numbers->size() + count);
  has_values = false;
}

BasicSolution::BasicSolution(const ScaledProgram& of_program, FactoredBasis& of_basis, Point& at_point,
                             WorkClock& on_clock)
    : program(of_program),
      matrix(of_program.matrix()),
      basis(of_basis),
      clock(on_clock),
      point(at_point),
      costs(of_program.costs()),
      lower(of_program.lower()),
      upper(of_program.upper()),
      values(at_point.values),
      reduced_costs(at_point.reduced_costs),
      directions(at_point.directions),
      free_variables(at_point.free_variables),
      residual_(matrix.row_count()) {
  for (std::vector<double>* numbers : {&values, &reduced_costs, &directions}) numbers->resize(costs.size());
  if (point.is_placed) {
    follow_new_bounds();
  } else {
    place_all();
  }
  point.is_placed = true;
  point.with_new_bounds.clear();
  clock.tick(variable_count());
}

void BasicSolution::follow_new_bounds() {
  for (const int variable : point.with_new_bounds) {
    if (basis.is_basic(variable)) continue;
    const double before = values[variable];
    place(variable, basis.statuses()[variable]);
    if (values[variable] != before) point.has_values = false;
  }
  std::erase_if(free_variables, [this](int variable) { return !is_free(variable); });
  std::sort(free_variables.begin(), free_variables.end());
  free_variables.erase(std::unique(free_variables.begin(), free_variables.end()), free_variables.end());
  clock.tick(std::int64_t{8} * size_of(point.with_new_bounds));
}

double BasicSolution::largest_bound_violation() const {
  double largest = 0;
  for (const int variable : basis.basic()) largest = std::max(largest, bound_violation(variable));
  clock.tick(std::int64_t{2} * matrix.row_count());
  return largest;
}

double BasicSolution::largest_cost_violation() const {
  double largest = 0;
  for_each_cost_violator(0, [&](int variable) { largest = std::max(largest, cost_violation(variable)); });
  return largest;
}

double BasicSolution::objective() const {
  clock.tick(variable_count() / 3);
  return dot(costs.data(), values.data(), variable_count());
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
  point.has_values = false;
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
  if (are_identical(lower, program.lower()) && are_identical(upper, program.upper())) return;
  lower = program.lower();
  upper = program.upper();
  place_all();
}

bool BasicSolution::restore_costs() {
  if (!are_identical(costs, program.costs())) {
    costs = program.costs();
    point.has_reduced_costs = false;
  }
  const bool hold = point.has_reduced_costs && point.pivots_since_computed <= max_pivots_since_computed &&
                    (point.unverified_pivots == 0 || reduced_costs_hold());
  if (!hold) return compute_reduced_costs();
  for (const int variable : basis.basic()) reduced_costs[variable] = 0;
  return true;
}

void BasicSolution::restore() {
  restore_bounds();
  const bool values_accurate =
      (point.has_values && (point.unverified_pivots == 0 || values_hold())) || compute_values();
  const bool accurate = restore_costs() && values_accurate;
  point.unverified_pivots = 0;
  clock.tick(variable_count() / 2);
  // If the clock cuts this short, the solution at hand is the best there is.
  if (!accurate && basis.factors().update_count() > 0) static_cast<void>(refactorize());
}

// Returns the magnitude of the value.
double BasicSolution::add_activities(int variable, std::vector<double>& sums) const {
  const double value = values[variable];
  double* target = sums.data();
  matrix.for_each_in_column(variable,
                            [target, value](int row, double entry) { target[row] += entry * value; });
  clock.tick(10 + matrix.column_size(variable));
  return std::abs(value);
}

bool BasicSolution::values_hold() const {
  std::vector<double> sums(matrix.row_count());
  double largest_value = 1;
  for_each_where(
      matrix.column_count(), [&](auto column) { return values[column] != 0; },
      [&](int column) { largest_value = std::max(largest_value, add_activities(column, sums)); });
  const double* slacks = values.data() + matrix.column_count();
  for (int row = 0; row < size_of(sums); ++row) sums[row] -= slacks[row];
  clock.tick(variable_count() / 2 + matrix.row_count());
  return are_noise(sums, largest_value);
}

bool BasicSolution::reduced_costs_hold() const {
  // The duals are the reduced costs of the slacks. Pivots leave noise in those of basic variables.
  const int columns = matrix.column_count();
  const double* duals = reduced_costs.data() + columns;
  double largest_dual = 1;
  double largest_residual = 0;
  for (const int variable : basis.basic()) {
    double residual = costs[variable];
    matrix.for_each_in_column(variable, [&](int row, double entry) { residual -= entry * duals[row]; });
    largest_residual = std::max(largest_residual, std::abs(residual));
    clock.tick(variable < columns ? 10 + matrix.column_size(variable) : 4);
  }
  for (int row = 0; row < matrix.row_count() && largest_residual > residual_tolerance * largest_dual; ++row)
    largest_dual = std::max(largest_dual, std::abs(duals[row]));
  return largest_residual <= residual_tolerance * largest_dual;
}

bool BasicSolution::compute_values() {
  const std::span<const int> basic = basis.basic();
  std::vector<double> sums(basic.size());
  double largest_value = 1;
  const auto add_column = [&](int variable) {
    largest_value = std::max(largest_value, add_activities(variable, sums));
  };
  for (const int variable : basic) values[variable] = 0;
  for_each_where(
      variable_count(), [&](auto variable) { return values[variable] != 0; }, add_column);
  const std::vector<double> nonbasic_sums = sums;
  clock.tick(variable_count() / 2 + std::int64_t{10} * size_of(basic));
  point.has_values = true;

  for (int solves = 0; solves < max_solves; ++solves) {
    residual_.clear();
    for (int row = 0; row < size_of(sums); ++row) {
      if (sums[row] != 0) residual_.add(row, sums[row]);
    }
    basis.factors().solve(residual_, clock);
    for (const int position : residual_.nonzeros()) values[basic[position]] -= residual_[position];
    sums = nonbasic_sums;
    for (const int variable : basic) {
      if (values[variable] != 0) add_column(variable);
    }
    if (are_noise(sums, largest_value)) return true;
  }
  return false;
}

bool BasicSolution::compute_reduced_costs() {
  const std::span<const int> basic = basis.basic();
  reduced_costs = costs;
  point.has_reduced_costs = true;
  point.pivots_since_computed = 0;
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
      clock.tick(matrix.add_row_work(row));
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
  const std::int64_t repairs = basis.repairs();
  if (!basis.refactorize(matrix, clock)) return false;
  if (basis.repairs() != repairs) place_all();
  const bool values_accurate = compute_values();
  if (!compute_reduced_costs() || !values_accurate) basis.prefer_stability();
  return true;
}

void BasicSolution::shift_cost(int variable, double reduced_cost) {
  costs[variable] += reduced_cost - reduced_costs[variable];
  reduced_costs[variable] = reduced_cost;
}

void BasicSolution::load_column(int variable, SparseVector& column) const {
  column.clear();
  matrix.for_each_in_column(variable, [&](int row, double value) { column.add(row, value); });
}

void BasicSolution::pivot(int position, int entering, BasisStatus leaving_status, const SparseVector& column,
                          const SparseVector& products) {
  const int leaving = basis.basic()[position];
  basis.pivot(position, entering, leaving_status, column, products, clock);
  place(leaving, leaving_status);
  directions[entering] = 0;
  ++point.unverified_pivots;
  ++point.pivots_since_computed;
}

}  // namespace echelon::lp
