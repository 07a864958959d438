#include "lp/simplex.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "base/errors.hpp"
#include "lp/attempt.hpp"
#include "lp/basic_solution.hpp"
#include "lp/crash.hpp"
#include "lp/factored_basis.hpp"
#include "lp/optimize.hpp"
#include "lp/scaled_program.hpp"
#include "lp/scan.hpp"

namespace echelon::lp {
namespace {

// The outcome of a solve in the caller's units.
struct Results {
  double objective = 0;
  std::vector<double> values;         // by variable
  std::vector<double> reduced_costs;  // by variable
  std::vector<double> farkas_ray;
  std::vector<double> unbounded_ray;

  void resize(int variable_count) {
    values.resize(variable_count);
    reduced_costs.resize(variable_count);
    farkas_ray.clear();
    unbounded_ray.clear();
  }
};

void normalize(std::vector<double>& ray) {
  double largest = 0;
  for (const double value : ray) largest = std::max(largest, std::abs(value));
  if (largest == 0) return;
  for (double& value : ray) value /= largest;
}

void unscale(const BasicSolution& solution, Status status, std::span<const double> ray, Results& results) {
  const std::vector<double>& scales = solution.program.scales();
  const Matrix& matrix = solution.matrix;
  results.objective = solution.objective();
  results.resize(size_of(scales));
  vectorized([&] {
    std::transform(scales.begin(), scales.end(), solution.values.begin(), results.values.begin(),
                   std::multiplies());
    std::transform(solution.reduced_costs.begin(), solution.reduced_costs.end(), scales.begin(),
                   results.reduced_costs.begin(), std::divides());
  });
  solution.clock.tick(1500 + std::int64_t{2} * size_of(scales));
  if (status == Status::infeasible) {
    for (int row = 0; row < matrix.row_count(); ++row)
      results.farkas_ray.push_back(ray[row] / scales[matrix.slack_of(row)]);
    normalize(results.farkas_ray);
  } else if (status == Status::unbounded) {
    for (int column = 0; column < matrix.column_count(); ++column)
      results.unbounded_ray.push_back(ray[column] * scales[column]);
    normalize(results.unbounded_ray);
  }
}

// The new number of each variable once those at `offset` plus the given indices are gone.
template <class LineIndex>
std::vector<int> numbering_without(std::span<const LineIndex> indices, int offset, int count,
                                   const char* kind, int variable_count) {
  std::vector<int> numbers(variable_count);
  for (const int index : indices) {
    check_index(index, count, kind);
    numbers[offset + index] = removed;
  }
  int kept = 0;
  for (int& number : numbers) {
    if (number != removed) number = kept++;
  }
  return numbers;
}

// The part of an array by variable that starts at `begin`; empty if an edit has outgrown the array.
std::span<const double> part(std::span<const double> numbers, int begin, int count) {
  return begin + count <= size_of(numbers) ? numbers.subspan(begin, count) : std::span<const double>();
}

}  // namespace

struct Simplex::State {
  Tolerances tolerances;
  ScaledProgram program;
  FactoredBasis basis;
  Point point;
  Results results;
  bool is_optimal = false;  // the last solve was, and no edit has come since
  bool is_crashed = false;  // the basis is a guess that no solve has worked on
  std::int64_t iterations = 0;

  void forget_point() {
    point.is_placed = false;
    point.has_reduced_costs = false;
    is_optimal = false;
  }

  void set_bounds(int variable, double lower, double upper) {
    if (!program.set_bounds(variable, lower, upper)) return;
    point.note_new_bounds(variable);
    is_optimal = false;
  }

  void set_statuses(std::vector<BasisStatus> statuses) {
    if (statuses == basis.statuses()) return;
    basis.assign(std::move(statuses));
    point.is_placed = false;
    is_optimal = false;
    if (!basis.is_factored()) forget_point();
  }

  void rescale(WorkClock& clock) {
    if (!program.rescale_if_outgrown(clock)) return;
    basis.forget_factors_and_weights();
    forget_point();
  }

  // False if the clock expired.
  bool prepare(WorkClock& clock) {
    const std::int64_t repairs = basis.repairs();
    if (!basis.prepare(program.matrix(), clock)) return false;
    if (basis.repairs() != repairs) forget_point();
    return true;
  }
};

Simplex::Simplex(const Tolerances& tolerances) : state_(std::make_unique<State>()) {
  if (!(tolerances.primal > 0 && tolerances.dual > 0))
    throw InputError("linear program: tolerances must be positive");
  state_->tolerances = tolerances;
}

Simplex::Simplex(const Simplex& other) : state_(std::make_unique<State>(*other.state_)) {}

Simplex& Simplex::operator=(const Simplex& other) {
  if (this == &other) return *this;
  if (!state_) state_ = std::make_unique<State>();
  *state_ = *other.state_;
  return *this;
}

Simplex::Simplex(Simplex&& other) noexcept = default;
Simplex& Simplex::operator=(Simplex&& other) noexcept = default;
Simplex::~Simplex() = default;

int Simplex::row_count() const { return state_->program.matrix().row_count(); }
int Simplex::column_count() const { return state_->program.matrix().column_count(); }

void Simplex::add_columns(std::span<const Column> columns) {
  if (columns.empty()) return;
  const int old_count = column_count();
  state_->program.add_columns(columns);
  state_->basis.add_columns(old_count, size_of(columns));
  state_->forget_point();
}

void Simplex::add_rows(std::span<const Row> rows) {
  if (rows.empty()) return;
  state_->program.add_rows(rows);
  state_->basis.add_rows(size_of(rows));
  state_->point.add_rows(size_of(rows));
  state_->is_optimal = false;
}

void Simplex::remove_columns(std::span<const ColumnIndex> columns) {
  if (columns.empty()) return;
  const auto numbers = numbering_without(columns, 0, column_count(), "column", column_count() + row_count());
  state_->program.renumber(numbers);
  state_->basis.renumber(numbers, /*removes_rows=*/false);
  state_->forget_point();
}

void Simplex::remove_rows(std::span<const RowIndex> rows) {
  if (rows.empty()) return;
  const auto numbers =
      numbering_without(rows, column_count(), row_count(), "row", column_count() + row_count());
  state_->program.renumber(numbers);
  state_->basis.renumber(numbers, /*removes_rows=*/true);
  state_->forget_point();
}

void Simplex::set_bounds(ColumnIndex column, double lower, double upper) {
  check_index(column, column_count(), "column");
  state_->set_bounds(column, lower, upper);
}

void Simplex::set_bounds(RowIndex row, double lower, double upper) {
  check_index(row, row_count(), "row");
  state_->set_bounds(column_count() + row, lower, upper);
}

void Simplex::set_cost(ColumnIndex column, double cost) {
  check_index(column, column_count(), "column");
  state_->program.set_cost(column, cost);
  state_->point.has_reduced_costs = false;
  state_->is_optimal = false;
}

Status Simplex::solve(WorkClock& clock, const SolveLimits& limits) {
  State& state = *state_;
  if (state.is_optimal) {
    clock.tick(10);
    return Status::optimal;
  }
  state.rescale(clock);
  if (!state.prepare(clock)) {
    state.results = {};
    state.results.objective = -infinity;
    state.results.resize(column_count() + row_count());
    return Status::stopped;
  }

  BasicSolution solution(state.program, state.basis, state.point, clock);
  Attempt attempt(state.tolerances, limits, static_cast<std::uint64_t>(state.iterations));
  const Status status = optimize(solution, attempt, std::exchange(state.is_crashed, false));
  state.iterations += attempt.iterations;
  unscale(solution, status, attempt.ray, state.results);
  state.is_optimal = status == Status::optimal;
  return status;
}

double Simplex::objective() const { return state_->results.objective; }
std::span<const double> Simplex::values() const { return part(state_->results.values, 0, column_count()); }
std::span<const double> Simplex::activities() const {
  return part(state_->results.values, column_count(), row_count());
}
std::span<const double> Simplex::duals() const {
  return part(state_->results.reduced_costs, column_count(), row_count());
}
std::span<const double> Simplex::reduced_costs() const {
  return part(state_->results.reduced_costs, 0, column_count());
}
std::span<const double> Simplex::farkas_ray() const { return state_->results.farkas_ray; }
std::span<const double> Simplex::unbounded_ray() const { return state_->results.unbounded_ray; }

std::vector<Column::Entry> Simplex::inverse_row(ColumnIndex basic, WorkClock& clock) {
  check_index(basic, column_count(), "column");
  const Matrix& matrix = state_->program.matrix();
  FactoredBasis& basis = state_->basis;
  if (!state_->prepare(clock)) throw LimitReached();
  if (!basis.is_basic(basic))
    throw InputError("linear program: column " + std::to_string(basic) + " is not basic");

  const std::span<const int> variables = basis.basic();
  SparseVector row(row_count());
  row.add(static_cast<int>(std::find(variables.begin(), variables.end(), basic) - variables.begin()), 1);
  basis.factors().solve_transposed(row, clock);
  clock.tick(row_count());

  const std::vector<double>& scales = state_->program.scales();
  std::vector<Column::Entry> multipliers;
  for (const int index : row.nonzeros()) {
    const int slack = matrix.slack_of(index);
    if (!basis.is_basic(slack))
      multipliers.push_back({RowIndex(index), row[index] * scales[basic] / scales[slack]});
  }
  return multipliers;
}

BasisStatus Simplex::status(ColumnIndex column) const {
  check_index(column, column_count(), "column");
  return state_->basis.statuses()[column];
}

BasisStatus Simplex::status(RowIndex row) const {
  check_index(row, row_count(), "row");
  return state_->basis.statuses()[column_count() + row];
}

void Simplex::crash() {
  WorkClock clock;
  state_->rescale(clock);
  state_->set_statuses(crash_basis(state_->program));
  state_->is_crashed = true;
}

Basis Simplex::basis() const {
  const std::vector<BasisStatus>& statuses = state_->basis.statuses();
  const auto first_row = statuses.begin() + column_count();
  return {{statuses.begin(), first_row}, {first_row, statuses.end()}};
}

void Simplex::set_basis(const Basis& basis) {
  std::vector<BasisStatus> statuses;
  statuses.reserve(column_count() + row_count());
  statuses = basis.columns;
  statuses.resize(column_count(), BasisStatus::at_lower);
  statuses.insert(statuses.end(), basis.rows.begin(), basis.rows.end());
  statuses.resize(column_count() + row_count(), BasisStatus::basic);
  state_->set_statuses(std::move(statuses));
  state_->is_crashed = false;
}

std::int64_t Simplex::iterations() const { return state_->iterations; }

}  // namespace echelon::lp
