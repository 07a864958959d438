#include "echelon/echelon.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/run.hpp"
#include "base/stopwatch.hpp"
#include "echelon/methods.hpp"
#include "io/instance_json.hpp"
#include "io/output_file.hpp"

namespace echelon {
namespace {

void validate_options(const SolveOptions& options) {
  if (options.threads < 1 || options.threads > max_threads) {
    throw InputError(fmt::format("threads must be from 1 to {}, not {}", max_threads, options.threads));
  }
  const Limits& limits = options.limits;
  // Written so that NaN fails.
  const bool sound = limits.seconds.value_or(0) >= 0 && limits.work.value_or(0) >= 0 &&
                     limits.gigabytes.value_or(0) >= 0 && limits.gap_percent >= 0;
  if (!sound) throw InputError("limits must be numbers of at least 0");
}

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

void check_own_plan(const Instance& instance, const Solution& solution, const Method& method) {
  if (!solution.has_plan()) return;
  const CheckResult result = check(instance, solution, Precision::exact);
  if (!result.passed()) {
    throw InternalError(fmt::format("the plan of {} fails the checker:\n{}", method.name, result.text()));
  }
}

std::string_view why_stopped(const Solution& solution, const Run& run) {
  if (solution.status == Status::optimal) return "the plan is proved optimal";
  if (solution.status == Status::infeasible) return "the instance is proved infeasible";
  if (run.clock.remaining() <= 0) return "the work limit is reached";
  switch (run.watchdog.reason()) {
    case StopReason::time:
      return "the time limit is reached";
    case StopReason::memory:
      return "the memory limit is reached";
    case StopReason::interrupt:
      return "interrupted";
    case StopReason::none:
      break;
  }
  const std::optional<double> gap = gap_percent(solution);
  if (gap && *gap <= run.limits.gap_percent) return "the plan is within the requested gap";
  return "the method has done what it can";
}

}  // namespace

Solution solve(const Instance& instance, const SolveOptions& options) {
  const Stopwatch stopwatch;
  validate_options(options);
  Run run(options.limits, options.threads, options.seed, options.log);
  validate(instance);
  const Method method = find_method(instance.problem, options.method);
  for (const auto& [name, value] : options.parameters) method.set(name, value);
  const std::optional<Solution> initial = checked_initial(instance, options.initial);

  run.log.line(fmt::format("Echelon {}, method {}, {} thread{}, seed {}", version(), method.name,
                           options.threads, options.threads == 1 ? "" : "s", options.seed));
  Solution solution = method.solve(instance, initial, run);
  check_own_plan(instance, solution, method);

  Statistics& statistics = solution.statistics;
  statistics.seconds = stopwatch.seconds();
  statistics.work = run.clock.spent();
  statistics.version = version();
  statistics.method = method.name;
  statistics.parameters = {{"seed", std::to_string(options.seed)},
                           {"threads", std::to_string(options.threads)}};
  for (const Parameter& parameter : method.parameters) {
    statistics.parameters.emplace_back(parameter.name, parameter.text());
  }
  run.log.line(fmt::format("Stopped after {:.2f} s: {}", statistics.seconds, why_stopped(solution, run)));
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

std::string_view version() { return ECHELON_VERSION; }

}  // namespace echelon
