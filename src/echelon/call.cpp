#include "echelon/call.hpp"

#include <fmt/core.h>

#include "base/errors.hpp"

namespace echelon {
namespace {

const RunOptions& validated(const RunOptions& options) {
  if (options.threads < 1 || options.threads > max_threads) {
    throw InputError(fmt::format("threads must be from 1 to {}, not {}", max_threads, options.threads));
  }
  const Limits& limits = options.limits;
  // Written so that NaN fails.
  const bool sound = limits.seconds.value_or(0) >= 0 && limits.work.value_or(0) >= 0 &&
                     limits.gigabytes.value_or(0) >= 0 && limits.gap_percent >= 0;
  if (!sound) throw InputError("limits must be numbers of at least 0");
  return options;
}

std::string why_stopped(Status status, std::optional<double> gap, std::string_view answer, const Run& run) {
  if (status == Status::optimal) return fmt::format("the {} is proved optimal", answer);
  if (status == Status::infeasible || status == Status::unbounded)
    return fmt::format("the instance is proved {}", name_of(status));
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
  if (gap && *gap <= run.limits.gap_percent) return fmt::format("the {} is within the requested gap", answer);
  return "the method has done what it can";
}

}  // namespace

Call::Call(const RunOptions& options)
    : options_(validated(options)), run_(options.limits, options.threads, options.seed, options.log) {
  run_.ranks = options.ranks;
}

void Call::configure(const MethodInfo& method) const {
  for (const auto& [name, value] : options_.parameters) method.set(name, value);
}

void Call::announce(const MethodInfo& method) const {
  run_.log.line(fmt::format("Echelon {}, method {}, {} thread{}, seed {}", version(), method.name,
                            options_.threads, options_.threads == 1 ? "" : "s", options_.seed));
}

void Call::conclude(const MethodInfo& method, Status status, std::optional<double> gap_percent,
                    Statistics& statistics) const {
  statistics.seconds = stopwatch_.seconds();
  statistics.work = run_.clock.spent();
  statistics.version = version();
  statistics.method = method.name;
  statistics.parameters = {{"seed", std::to_string(options_.seed)},
                           {"threads", std::to_string(options_.threads)}};
  for (const Parameter& parameter : method.parameters) {
    statistics.parameters.emplace_back(parameter.name, parameter.text());
  }
  statistics.history = run_.progress.history();
  if (!statistics.history.empty()) {
    Milestone last = statistics.history.back();
    last.seconds = statistics.seconds;
    statistics.history.push_back(last);
  }
  run_.log.line(fmt::format("Stopped after {:.2f} s: {}", statistics.seconds,
                            why_stopped(status, gap_percent, method.routes ? "plan" : "solution", run_)));
}

std::string_view version() { return ECHELON_VERSION; }

}  // namespace echelon
