#include "lp/solve.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "lp/presolve/presolve.hpp"
#include "lp/simplex.hpp"

namespace echelon::lp {
namespace {

// How far a restored solution may miss the optimality conditions: as far as the simplex itself may.
constexpr Tolerances tolerances;

// The share of a sum's terms that rounding may have added to it.
constexpr double relative_rounding = 1e-13;

std::vector<double> copy_of(std::span<const double> numbers) { return {numbers.begin(), numbers.end()}; }

Simplex load(const Program& program) {
  std::vector<Row> rows;
  rows.reserve(program.rows.size());
  for (const Range& range : program.rows) rows.push_back({range.lower, range.upper, {}});
  Simplex simplex;
  simplex.add_rows(rows);
  simplex.add_columns(program.columns);
  return simplex;
}

Result run(Simplex& simplex, double offset, WorkClock& clock) {
  Result result;
  result.status = simplex.solve(clock);
  if (result.status == Status::infeasible) result.ray = copy_of(simplex.farkas_ray());
  if (result.status == Status::unbounded) result.ray = copy_of(simplex.unbounded_ray());
  if (result.status != Status::optimal) return result;
  result.objective = simplex.objective() + offset;
  result.values = copy_of(simplex.values());
  result.duals = copy_of(simplex.duals());
  result.reduced_costs = copy_of(simplex.reduced_costs());
  result.basis = simplex.basis();
  return result;
}

Result solve_cold(const Program& program, const SolveSettings& settings, WorkClock& clock) {
  Simplex simplex = load(program);
  if (settings.crash) simplex.crash();
  return run(simplex, program.offset, clock);
}

Result solve_from(const Basis& basis, const Program& program, WorkClock& clock) {
  Simplex simplex = load(program);
  simplex.set_basis(basis);
  return run(simplex, program.offset, clock);
}

// A sum, and how much of it may be rounding.
struct Sum {
  double value = 0;
  double noise = 0;

  void add(double term) {
    value += term;
    noise += relative_rounding * std::abs(term);
  }
};

// Whether a column or row is feasible, sits where its status says, and has no reason to move.
bool is_settled(Range range, BasisStatus status, Sum level, Sum price) {
  const double slack = tolerances.primal + level.noise;
  if (!(level.value >= range.lower - slack && level.value <= range.upper + slack)) return false;
  const bool wants_up = !(price.value >= -tolerances.dual - price.noise);
  const bool wants_down = !(price.value <= tolerances.dual + price.noise);
  const bool is_fixed = range.lower == range.upper;
  if (status == BasisStatus::at_lower) return level.value <= range.lower + slack && (is_fixed || !wants_up);
  if (status == BasisStatus::at_upper) return level.value >= range.upper - slack && (is_fixed || !wants_down);
  return !wants_up && !wants_down;
}

bool is_optimal(const Result& result, const Program& program, WorkClock& clock) {
  std::vector<Sum> activities(program.rows.size());
  for (int index = 0; index < size_of(program.columns); ++index) {
    const Column& column = program.columns[index];
    const double value = result.values[index];
    Sum reduced_cost{column.cost};
    for (const Column::Entry& entry : column.entries) {
      activities[entry.row].add(entry.value * value);
      reduced_cost.add(-entry.value * result.duals[entry.row]);
    }
    clock.tick(10 + 3 * size_of(column.entries));
    if (!is_settled({column.lower, column.upper}, result.basis.columns[index], {value}, reduced_cost))
      return false;
  }
  for (int row = 0; row < size_of(program.rows); ++row) {
    if (!is_settled(program.rows[row], result.basis.rows[row], activities[row], {result.duals[row]}))
      return false;
  }
  return true;
}

// Nothing if there is no optimum to restore: a ray has to come from the program as given.
std::optional<Result> solve_presolved(const Program& program, const SolveSettings& settings,
                                      WorkClock& clock) {
  const Presolve presolve(program, settings.presolve, clock);
  if (presolve.outcome() != Presolve::Outcome::reduced) return std::nullopt;
  const Result reduced = solve_cold(presolve.reduced(), settings, clock);
  if (reduced.status == Status::stopped) return reduced;
  if (reduced.status != Status::optimal) return std::nullopt;
  Result restored = presolve.restore(reduced);
  if (is_optimal(restored, program, clock)) return restored;
  return solve_from(restored.basis, program, clock);
}

}  // namespace

Parameters SolveSettings::parameters() {
  Parameters all = presolve.parameters();
  all.push_back({"crash", &crash, "start the simplex from a triangular basis instead of the slacks"});
  return all;
}

Result solve(const Program& program, const SolveSettings& settings, WorkClock& clock) {
  if (std::find(program.is_integer.begin(), program.is_integer.end(), true) != program.is_integer.end())
    return solve({program.columns, program.rows, {}, program.offset}, settings, clock);
  if (settings.presolve.enabled) {
    std::optional<Result> result = solve_presolved(program, settings, clock);
    if (result && result->status != Status::numerical_failure) return *std::move(result);
  }
  return solve_cold(program, settings, clock);
}

}  // namespace echelon::lp
