#include "lp/simplex.hpp"

#include <algorithm>
#include <cmath>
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

namespace echelon::lp {
namespace {

// The outcome of a solve in the caller's units.
struct Results {
  double objective = 0;
  std::vector<double> values;         // by variable
  std::vector<double> reduced_costs;  // by variable
  std::vector<double> farkas_ray;
  std::vector<double> unbounded_ray;

  void reset(int variable_count) {
    objective = -infinity;
    values.assign(variable_count, 0.0);
    reduced_costs.assign(variable_count, 0.0);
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
  for (int variable = 0; variable < size_of(scales); ++variable) {
    results.values[variable] = solution.values[variable] * scales[variable];
    results.reduced_costs[variable] = solution.reduced_costs[variable] / scales[variable];
  }
  solution.clock.tick(1000 + std::int64_t{6} * size_of(scales));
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
  Results results;
  std::int64_t iterations = 0;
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
}

void Simplex::add_rows(std::span<const Row> rows) {
  if (rows.empty()) return;
  state_->program.add_rows(rows);
  state_->basis.add_rows(size_of(rows));
}

void Simplex::remove_columns(std::span<const ColumnIndex> columns) {
  if (columns.empty()) return;
  const auto numbers = numbering_without(columns, 0, column_count(), "column", column_count() + row_count());
  state_->program.renumber(numbers);
  state_->basis.renumber(numbers, /*removes_rows=*/false);
}

void Simplex::remove_rows(std::span<const RowIndex> rows) {
  if (rows.empty()) return;
  const auto numbers =
      numbering_without(rows, column_count(), row_count(), "row", column_count() + row_count());
  state_->program.renumber(numbers);
  state_->basis.renumber(numbers, /*removes_rows=*/true);
}

void Simplex::set_bounds(ColumnIndex column, double lower, double upper) {
  check_index(column, column_count(), "column");
  state_->program.set_bounds(column, lower, upper);
}

void Simplex::set_bounds(RowIndex row, double lower, double upper) {
  check_index(row, row_count(), "row");
  state_->program.set_bounds(column_count() + row, lower, upper);
}

void Simplex::set_cost(ColumnIndex column, double cost) {
  check_index(column, column_count(), "column");
  state_->program.set_cost(column, cost);
}

Status Simplex::solve(WorkClock& clock, const SolveLimits& limits) {
  State& state = *state_;
  state.results.reset(column_count() + row_count());
  if (state.program.rescale_if_outgrown(clock)) state.basis.forget_factors_and_weights();
  if (!state.basis.prepare(state.program.matrix(), clock)) return Status::stopped;

  BasicSolution solution(state.program, state.basis, clock);
  Attempt attempt(state.tolerances, limits, static_cast<std::uint64_t>(state.iterations));
  const Status status = optimize(solution, attempt);
  state.iterations += attempt.iterations;
  unscale(solution, status, attempt.ray, state.results);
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
  if (!basis.prepare(matrix, clock)) throw LimitReached();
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

void Simplex::crash() { state_->basis.assign(crash_basis(state_->program)); }

Basis Simplex::basis() const {
  const std::vector<BasisStatus>& statuses = state_->basis.statuses();
  const auto first_row = statuses.begin() + column_count();
  return {{statuses.begin(), first_row}, {first_row, statuses.end()}};
}

void Simplex::set_basis(const Basis& basis) {
  std::vector<BasisStatus> statuses = basis.columns;
  statuses.resize(column_count(), BasisStatus::at_lower);
  statuses.insert(statuses.end(), basis.rows.begin(), basis.rows.end());
  statuses.resize(column_count() + row_count(), BasisStatus::basic);
  state_->basis.assign(std::move(statuses));
}

std::int64_t Simplex::iterations() const { return state_->iterations; }

}  // namespace echelon::lp
