#include "echelon/engine.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "echelon/call.hpp"
#include "io/output_file.hpp"
#include "model/wording.hpp"

namespace echelon {
namespace {

bool is_mip(const LinearModel& model, const LinearOptions& options) {
  return model.integer_count() > 0 || options.hooks.cuts || options.hooks.columns;
}

LinearMethod choose_method(const LinearModel& model, const LinearOptions& options) {
  const bool mip = is_mip(model, options);
  if (mip && options.exact) {
    throw InputError(fmt::format("an exact solve is for LPs, but this is a MIP with {}",
                                 count_of(model.integer_count(), "integer column")));
  }
  if (options.certificate != nullptr && (options.hooks.cuts || options.hooks.columns))
    throw InputError(
        "a certificate covers only the model's own rows and columns, so it cannot be used with a hook");
  LinearMethod method = mip ? mip_method() : lp_method();
  if (!options.method.empty() && options.method != method.name) {
    throw InputError(fmt::format("{} has no method {}; choose from {}", mip ? "a MIP" : "an LP",
                                 in_quotes(options.method), method.name));
  }
  return method;
}

void restore_sense(const LinearModel& model, LinearSolution& solution) {
  if (!model.maximizes) return;
  const auto restore = [&](double& value) { value = model.in_own_sense(value); };
  if (solution.objective) restore(*solution.objective);
  if (solution.bound) restore(*solution.bound);
  std::for_each(solution.duals.begin(), solution.duals.end(), restore);
  std::for_each(solution.reduced_costs.begin(), solution.reduced_costs.end(), restore);
  for (bnb::MipSolution& alternative : solution.alternatives) restore(alternative.objective);
  std::string& exact = solution.exact_objective;
  if (!exact.empty() && !exact.starts_with('0'))
    exact = exact.starts_with('-') ? exact.substr(1) : '-' + exact;
}

// Doubles can fail on a badly scaled model. That is reported, never passed off as an answer.
void withdraw_if_wrong(const LinearModel& model, LinearSolution& solution) {
  const LinearCheck result = check(model, solution);
  if (result.passed()) return;
  LinearSolution withdrawn;
  withdrawn.explanation = "rounding errors spoiled the solution: " + result.violations.front().message;
  withdrawn.statistics = solution.statistics;
  solution = std::move(withdrawn);
}

}  // namespace

LinearSolution solve(const LinearModel& model, const LinearOptions& options) {
  RunOptions run_options = options;
  // The simplex has no use for more threads, and starting them takes as long as a small LP.
  if (!is_mip(model, options) && options.threads <= max_threads)
    run_options.threads = std::min(options.threads, 1);
  Call call(run_options);
  validate(model);
  const LinearMethod method = choose_method(model, options);
  call.configure(method);

  call.announce(method);
  if (model.maximizes) call.run().progress.show_negated();
  LinearSolution solution = method.solve(model, options, call.run());
  restore_sense(model, solution);
  // Only the MIP solver knows the columns of a hook, and it has checked its solutions with them.
  // A certified solution is exact, whatever its doubles add up to.
  if (solution.has_values() && !options.hooks.columns && options.certificate == nullptr)
    withdraw_if_wrong(model, solution);
  call.conclude(method, solution.status, gap_percent(solution), solution.statistics);
  return solution;
}

std::optional<double> gap_percent(const LinearSolution& solution) {
  if (!solution.objective || !solution.bound) return std::nullopt;
  const double size = std::max(std::abs(*solution.objective), std::abs(*solution.bound));
  return size == 0 ? 0 : 100 * std::abs(*solution.objective - *solution.bound) / size;
}

std::vector<std::string> describe(const LinearModel& model) {
  std::int64_t nonzeros = 0;
  for (const lp::Column& column : model.program.columns) nonzeros += size_of(column.entries);
  const int integers = model.integer_count();
  return {fmt::format(
      "{} {}to {}: {}, {}{}, {}", integers > 0 ? "MIP" : "LP",
      model.name.empty() ? "" : in_quotes(model.name) + " ", model.maximizes ? "maximize" : "minimize",
      count_of(size_of(model.program.rows), "row"), count_of(size_of(model.program.columns), "column"),
      integers > 0 ? fmt::format(" ({} integer)", integers) : "", count_of(nonzeros, "nonzero"))};
}

void write_mps(const std::string& path, const LinearModel& model) {
  io::write_file(path, io::model_to_mps(model));
}

void write_solution(const std::string& path, const LinearModel& model, const LinearSolution& solution) {
  io::write_file(path, io::solution_to_json(model, solution));
}

}  // namespace echelon
