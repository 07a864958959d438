#include "echelon/echelon.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "echelon/call.hpp"
#include "echelon/methods.hpp"
#include "io/instance_json.hpp"
#include "io/output_file.hpp"
#include "io/report/report.hpp"
#include "model/wording.hpp"
#include "proof/routing/verifier.hpp"

namespace echelon {
namespace {

// The plan with the cost that the checker finds. What it claims about optimality counts for nothing.
std::optional<Solution> checked_initial(const Instance& instance, std::optional<Solution> initial) {
  if (!initial) return std::nullopt;
  if (initial->has_plan()) initial->status = Status::feasible;
  initial->objective.reset();
  initial->bound.reset();
  const CheckResult result = check(instance, *initial);
  if (!result.passed()) throw InputError("the initial solution is not a valid plan:\n" + result.text());
  initial->objective = result.cost;
  return initial;
}

void require_certifying(const Method& method, Problem problem) {
  if (method.certify) return;
  std::vector<std::string> problems;
  for (const Problem other : all_problems) {
    if (proof::has_certificates(other)) problems.emplace_back(name_of(other));
  }
  throw InputError(fmt::format("method {} writes no certificate for {}; only bpc does, for {}", method.name,
                               name_of(problem), join(problems)));
}

void check_own_plan(const Instance& instance, const Solution& solution, const Method& method) {
  if (!solution.has_plan()) return;
  const CheckResult result = check(instance, solution, Precision::exact);
  if (!result.passed()) {
    throw InternalError(fmt::format("the plan of {} fails the checker:\n{}", method.name, result.text()));
  }
}

// A method need not report its last bound or plan as progress, so the solution has the last word.
void end_history(Solution& solution) {
  std::vector<Milestone>& history = solution.statistics.history;
  if (!history.empty()) history.pop_back();
  Milestone& last = history.emplace_back();
  last.seconds = solution.statistics.seconds;
  if (solution.bound) last.bound = solution.bound->units();
  if (solution.objective) last.incumbent = solution.objective->units();
}

}  // namespace

Solution solve(const Instance& instance, const SolveOptions& options) {
  Call call(options);
  validate(instance);
  const Method method = find_method(instance.problem, options.method);
  call.configure(method);
  if (options.certificate != nullptr) require_certifying(method, instance.problem);
  const std::optional<Solution> initial = checked_initial(instance, options.initial);

  call.announce(method);
  Solution solution = options.certificate == nullptr
                          ? method.solve(instance, initial, call.run())
                          : method.certify(instance, initial, call.run(), *options.certificate);
  check_own_plan(instance, solution, method);
  call.conclude(method, solution.status, gap_percent(solution), solution.statistics);
  end_history(solution);
  return solution;
}

std::optional<double> gap_percent(const Solution& solution) {
  if (!solution.objective || !solution.bound) return std::nullopt;
  if (*solution.bound >= *solution.objective) return 0.0;
  const double size = std::max(solution.objective->units(), -solution.bound->units());
  return 100 * (*solution.objective - *solution.bound).units() / size;
}

void write_instance(const std::string& path, const Instance& instance) {
  io::write_file(path, io::instance_to_json(instance));
}

void write_solution(const std::string& path, const Instance& instance, const Solution& solution) {
  io::write_file(path, io::solution_to_json(instance, solution));
}

void write_report(const std::string& path, const Instance& instance, const Solution& solution,
                  bool clock_times) {
  validate(instance);
  const io::ReportFormat format = io::report_format(path, instance);
  io::write_file(path, io::report_text(io::account_of(instance, solution, clock_times), format));
}

}  // namespace echelon
