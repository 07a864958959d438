// The checker of LP and MIP solutions. It shares no code with the solvers whose answers it judges.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "echelon/engine.hpp"
#include "model/wording.hpp"

namespace echelon {
namespace {

// The custom among MIP solvers, for rows, bounds and integrality alike.
constexpr double tolerance = 1e-6;

// What the solution format allows between the objective and the bound of an `optimal` solution.
constexpr double absolute_gap = 1e-4;
constexpr double relative_gap = 1e-9;

// A sum is only as precise as its largest term.
struct Sum {
  double value = 0;
  double scale = 1;

  void add(double term) {
    value += term;
    scale = std::max(scale, std::abs(term));
  }

  // Written so that NaN fails.
  [[nodiscard]] bool is_within(double lower, double upper) const {
    return std::isfinite(value) && value >= lower - tolerance * scale && value <= upper + tolerance * scale;
  }

  [[nodiscard]] std::string excess(double lower, double upper) const {
    if (!std::isfinite(value)) return fmt::format("is {}", value);
    return value < lower ? fmt::format("is {:.12g}, below its lower bound {:.12g}", value, lower)
                         : fmt::format("is {:.12g}, above its upper bound {:.12g}", value, upper);
  }
};

void check_columns(const LinearModel& model, const std::vector<double>& values,
                   std::vector<Violation>& found) {
  for (int index = 0; index < size_of(values); ++index) {
    const lp::Column& column = model.program.columns[index];
    const auto name = [&] { return in_quotes(model.column_name(index)); };
    Sum sum;
    sum.add(values[index]);
    if (!sum.is_within(column.lower, column.upper))
      found.push_back({"column", fmt::format("{} {}", name(), sum.excess(column.lower, column.upper))});
    if (model.is_integer(index) && std::abs(sum.value - std::round(sum.value)) > tolerance)
      found.push_back({"integer", fmt::format("{} is {:.12g}, not a whole number", name(), sum.value)});
  }
}

void check_rows(const LinearModel& model, const std::vector<double>& values, std::vector<Violation>& found) {
  std::vector<Sum> sums(model.program.rows.size());
  for (int index = 0; index < size_of(values); ++index) {
    if (values[index] == 0) continue;
    for (const auto& [row, value] : model.program.columns[index].entries)
      sums[row].add(value * values[index]);
  }
  for (int row = 0; row < size_of(sums); ++row) {
    const auto [lower, upper] = model.program.rows[row];
    if (!sums[row].is_within(lower, upper))
      found.push_back(
          {"row", fmt::format("{} {}", in_quotes(model.row_name(row)), sums[row].excess(lower, upper))});
  }
}

void check_claims(const LinearModel& model, const LinearSolution& solution, const Sum& objective,
                  std::vector<Violation>& found) {
  if (solution.objective && !objective.is_within(*solution.objective, *solution.objective)) {
    found.push_back({"objective", fmt::format("the solution says {:.12g}, but its values give {:.12g}",
                                              *solution.objective, objective.value)});
  }
  if (!solution.bound) return;
  const double gap = model.in_own_sense(objective.value - *solution.bound);
  const double error = tolerance * objective.scale;
  if (gap < -error) {
    found.push_back({"bound", fmt::format("the objective {:.12g} is better than the bound {:.12g}",
                                          objective.value, *solution.bound)});
  }
  if (solution.status == Status::optimal &&
      gap > error + std::max(absolute_gap, relative_gap * std::abs(objective.value))) {
    found.push_back(
        {"status", fmt::format("optimal is claimed, but the objective is {:.12g} and the bound {:.12g}",
                               objective.value, *solution.bound)});
  }
}

}  // namespace

LinearCheck check(const LinearModel& model, const LinearSolution& solution) {
  const std::vector<double>& values = solution.values;
  if (!solution.has_values()) {
    return {std::nullopt,
            {{"status",
              fmt::format("the status is {}, so there are no values to check", name_of(solution.status))}}};
  }
  if (values.size() != model.program.columns.size()) {
    return {std::nullopt,
            {{"values", fmt::format("{} for {}", count_of(size_of(values), "value"),
                                    count_of(size_of(model.program.columns), "column"))}}};
  }
  Sum objective;
  objective.add(model.in_own_sense(model.program.offset));
  for (int index = 0; index < size_of(values); ++index)
    objective.add(model.in_own_sense(model.program.columns[index].cost) * values[index]);

  LinearCheck result{objective.value, {}};
  check_columns(model, values, result.violations);
  check_rows(model, values, result.violations);
  check_claims(model, solution, objective, result.violations);
  return result;
}

}  // namespace echelon
