// The methods for LPs and MIPs: each calls its solver and words the answer as a LinearSolution.
#include <fmt/core.h>

#include <cmath>
#include <memory>
#include <utility>

#include "bnb/mip/mip.hpp"
#include "bnb/vipr/certify.hpp"
#include "echelon/engine.hpp"
#include "echelon/methods.hpp"
#include "lp/exact/exact.hpp"
#include "lp/solve.hpp"
#include "model/wording.hpp"

namespace echelon {
namespace {

// Enough of an infeasibility proof to start looking.
constexpr int most_names_shown = 8;

// The names of the nonzeros of a ray: `"R1", "R4" and 12 more`.
std::string support_of(const std::vector<double>& ray, const auto& name_at) {
  std::vector<std::string> names;
  int count = 0;
  for (int index = 0; index < size_of(ray); ++index) {
    if (ray[index] != 0 && ++count <= most_names_shown) names.push_back(in_quotes(name_at(index)));
  }
  return join(names) +
         (count > most_names_shown ? fmt::format(" and {} more", count - most_names_shown) : "");
}

std::string why_infeasible(const LinearModel& model, const std::vector<double>& ray) {
  for (int index = 0; index < size_of(model.program.columns); ++index) {
    if (const lp::Column& column = model.program.columns[index]; column.lower > column.upper) {
      return fmt::format("column {} has the lower bound {} above its upper bound {}",
                         in_quotes(model.column_name(index)), column.lower, column.upper);
    }
  }
  const std::string rows = support_of(ray, [&](int row) { return model.row_name(row); });
  return rows.empty() ? "no values meet all requirements"
                      : "within the bounds of the columns, these rows cannot all hold: " + rows;
}

LinearSolution without_values(Status status, const LinearModel& model, std::vector<double> ray = {}) {
  LinearSolution solution;
  solution.status = status;
  solution.explanation = "stopped before a solution was found";
  if (status == Status::infeasible) solution.explanation = why_infeasible(model, ray);
  if (status == Status::unbounded) {
    const std::string columns = support_of(ray, [&](int column) { return model.column_name(column); });
    solution.explanation =
        "the objective improves without end" + (columns.empty() ? "" : " along " + columns);
  }
  solution.ray = std::move(ray);
  return solution;
}

LinearSolution solution_of(const LinearModel& model, lp::Result result) {
  if (result.status == lp::Status::infeasible) return without_values(Status::infeasible, model, result.ray);
  if (result.status == lp::Status::unbounded) return without_values(Status::unbounded, model, result.ray);
  if (result.status != lp::Status::optimal) {
    LinearSolution unknown = without_values(Status::unknown, model);
    if (result.status == lp::Status::numerical_failure)
      unknown.explanation =
          "rounding errors kept the simplex from an answer; rescale the model, or solve it exactly";
    return unknown;
  }
  LinearSolution solution;
  solution.status = Status::optimal;
  solution.objective = solution.bound = result.objective;
  solution.values = std::move(result.values);
  solution.duals = std::move(result.duals);
  solution.reduced_costs = std::move(result.reduced_costs);
  solution.basis = std::move(result.basis);
  return solution;
}

Status status_of(bnb::MipStatus status) {
  switch (status) {
    case bnb::MipStatus::optimal:
      return Status::optimal;
    case bnb::MipStatus::feasible:
      return Status::feasible;
    case bnb::MipStatus::infeasible:
      return Status::infeasible;
    case bnb::MipStatus::unbounded:
      return Status::unbounded;
    case bnb::MipStatus::unknown:
      break;
  }
  return Status::unknown;
}

LinearSolution solution_of(const LinearModel& model, bnb::MipResult result) {
  LinearSolution solution;
  solution.status = status_of(result.status);
  if (solution.has_values()) {
    solution.objective = result.solutions.at(0).objective;
    solution.values = std::move(result.solutions.front().values);
    result.solutions.erase(result.solutions.begin());
    solution.alternatives = std::move(result.solutions);
  } else {
    solution = without_values(solution.status, model);
  }
  const bool has_optimum = solution.status != Status::infeasible && solution.status != Status::unbounded;
  if (has_optimum && std::isfinite(result.bound)) solution.bound = result.bound;
  solution.statistics.nodes = result.nodes;
  return solution;
}

// Without decimals, each double stands for itself.
const lp::Decimals& decimals_of(const LinearModel& model) {
  static const lp::Decimals none;
  return model.decimals ? *model.decimals : none;
}

bnb::vipr::Statement statement_of(const LinearModel& model) {
  bnb::vipr::Statement statement{model.program, decimals_of(model), model.maximizes, {}, {}};
  for (int column = 0; column < size_of(model.program.columns); ++column)
    statement.column_names.push_back(model.column_name(column));
  for (int row = 0; row < size_of(model.program.rows); ++row)
    statement.row_names.push_back(model.row_name(row));
  return statement;
}

LinearSolution solve_exactly(const LinearModel& model, const lp::SolveSettings& settings,
                             Transcript* certificate, WorkClock& clock) {
  lp::ExactResult result = certificate != nullptr
                               ? bnb::vipr::certify_lp(statement_of(model), settings, *certificate, clock)
                               : lp::solve_exactly(model.program, decimals_of(model), settings, clock);
  LinearSolution solution = solution_of(model, std::move(result.rounded));
  solution.exact_objective = std::move(result.objective);
  return solution;
}

void validate_hooks(const bnb::MipHooks& hooks) {
  if (hooks.cuts && hooks.columns) throw InputError("a cut hook and a column hook cannot be used together");
  if (!std::isfinite(hooks.objective_step) || hooks.objective_step < 0)
    throw InputError("objective_step must be a number of at least 0");
}

}  // namespace

LinearMethod lp_method() {
  const auto settings = std::make_shared<lp::SolveSettings>();
  return {{"simplex", "presolve and the simplex; with --exact, finished in rationals", settings->parameters(),
           false},
          [settings](const LinearModel& model, const LinearOptions& options, Run& run) {
            if (options.exact || options.certificate != nullptr)
              return solve_exactly(model, *settings, options.certificate, run.clock);
            return solution_of(model, lp::solve(model.program, *settings, run.clock));
          }};
}

LinearMethod mip_method() {
  const auto settings = std::make_shared<bnb::MipSettings>();
  return {{"branch-and-cut", "presolve, cuts, heuristics and the tree search", settings->parameters(), false},
          [settings](const LinearModel& model, const LinearOptions& options, Run& run) {
            validate_hooks(options.hooks);
            if (options.certificate != nullptr)
              return solution_of(
                  model, bnb::vipr::certify_mip(statement_of(model), *settings, *options.certificate, run));
            return solution_of(model, bnb::solve_mip(model.program, *settings, options.hooks, run));
          }};
}

}  // namespace echelon
