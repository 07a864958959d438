// `echelon solve INSTANCE`
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <memory>
#include <optional>
#include <type_traits>

#include "base/parameters.hpp"
#include "base/stopwatch.hpp"
#include "command.hpp"
#include "echelon/echelon.hpp"
#include "echelon/engine.hpp"
#include "io/input_errors.hpp"
#include "io/output_file.hpp"
#include "io/report/report.hpp"
#include "machine.hpp"
#include "result_text.hpp"

namespace echelon::cli {
namespace {

struct SolveCall {
  std::string instance;
  std::string output;
  std::string report;
  std::string certificate;
  std::string initial;
  bool quiet = false;
  bool exact = false;
  io::ReadOptions reading;
  RunOptions options;
};

void require_usable_output(const SolveCall& call, const std::string& flag, const std::string& path) {
  if (path.empty()) return;
  for (const std::string& input : {call.instance, call.reading.matrix, call.reading.time_matrix}) {
    if (std::error_code absent; std::filesystem::equivalent(path, input, absent))
      throw InputError(fmt::format("{}: {} would overwrite the instance", path, flag));
  }
  io::require_writable(path);
}

// The files need not exist.
bool is_same_path(const std::string& a, const std::string& b) {
  std::error_code error;
  const auto resolved = [&](const std::string& path) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
  };
  return !resolved(a).empty() && resolved(a) == resolved(b);
}

void require_usable_report(const SolveCall& call, const Input& input) {
  if (call.report.empty()) return;
  const auto* const loaded = std::get_if<io::LoadedInstance>(&input);
  if (loaded == nullptr) refuse_for_mps(call.instance, "--report");
  static_cast<void>(io::report_format(call.report, loaded->instance));
  if (is_same_path(call.report, call.output))
    throw InputError(fmt::format("{}: --report and --output name the same file", call.report));
  require_usable_output(call, "--report", call.report);
}

void require_usable_certificate(const SolveCall& call) {
  if (call.certificate.empty()) return;
  if (call.certificate == "-")
    throw InputError("--certificate: the proof needs a file; standard output gets the result");
  for (const auto& [flag, path] : {std::pair{"--initial", call.initial}, std::pair{"--output", call.output},
                                   std::pair{"--report", call.report}}) {
    if (is_same_path(call.certificate, path))
      throw InputError(fmt::format("{}: --certificate and {} name the same file", call.certificate, flag));
  }
  require_usable_output(call, "--certificate", call.certificate);
}

// Outside checkers read VIPR as plain text.
CertificateFile::Packing packing_of(const SolveCall& call, bool is_routing) {
  return is_routing || call.certificate.ends_with(".gz") ? CertificateFile::Packing::gzip
                                                         : CertificateFile::Packing::plain;
}

void commit(std::optional<CertificateFile>& certificate, const std::string& path, Status status) {
  if (!certificate || certificate->commit()) return;
  log_line(fmt::format("note: {}: not written, since {}", path,
                       status == Status::unbounded ? "VIPR cannot state that a model is unbounded"
                                                   : "this answer has no certificate"));
}

const Instance& subject_of(const io::LoadedInstance& loaded) { return loaded.instance; }
const LinearModel& subject_of(const LinearModel& model) { return model; }

template <class Loaded, class Answer>
void deliver(const std::string& output, const Loaded& loaded, const Answer& answer) {
  const auto& subject = subject_of(loaded);
  if (output == "-") return write_solution(output, subject, answer);
  try {
    if (!output.empty()) write_solution(output, subject, answer);
  } catch (const InputError& error) {
    write_solution("-", subject, answer);
    throw InputError(fmt::format("{}; the solution went to standard output instead", error.what()));
  }
  io::write_file("-", result_text(loaded, answer));
}

SolveOptions options_for(const Instance& instance, const SolveCall& call) {
  if (call.exact) {
    throw InputError(
        fmt::format("{}: --exact is for LPs in MPS; routing instances are always solved in exact "
                    "arithmetic",
                    call.instance));
  }
  if (call.initial.empty()) return {call.options, std::nullopt};
  return {call.options, read_solution(call.initial, instance)};
}

LinearOptions options_for(const LinearModel& /*model*/, const SolveCall& call) {
  if (!call.initial.empty()) refuse_for_mps(call.instance, "--initial");
  return {call.options, call.exact, {}};
}

// `loaded` is either kind of Input.
template <class Loaded>
ExitCode solve_and_deliver(const Loaded& loaded, const SolveCall& call, const Stopwatch& reading) {
  const auto& subject = subject_of(loaded);
  constexpr bool is_routing = std::is_same_v<Loaded, io::LoadedInstance>;
  auto options = options_for(subject, call);
  std::optional<CertificateFile> certificate;
  if (!call.certificate.empty())
    options.certificate = &certificate.emplace(call.certificate, packing_of(call, is_routing));
  if (!call.quiet) {
    for (const std::string& line : describe(subject)) log_line(line);
    options.log = log_line;
  }
  options.limits.interrupt = catch_signals();
  if (auto& seconds = options.limits.seconds) seconds = std::max(0.0, *seconds - reading.seconds());
  const auto answer = solve(subject, options);

  const bool found = answer.status == Status::optimal || answer.status == Status::feasible;
  if (!found) {
    log_line(fmt::format("{}: {}", name_of(answer.status),
                         answer.explanation.empty() ? "no plan was found" : answer.explanation));
  }
  try {
    deliver(call.output, loaded, answer);
  } catch (const InputError& error) {
    io::with_place(error.what(), [&] { commit(certificate, call.certificate, answer.status); });
    throw;
  }
  commit(certificate, call.certificate, answer.status);
  // Last, so that a report that fails costs nothing else.
  if constexpr (is_routing) {
    if (!call.report.empty()) write_report(call.report, subject, answer, loaded.has_clock_times);
  }
  return found ? ExitCode::success : ExitCode::no_result;
}

ExitCode run_solve(const SolveCall& call) {
  const Stopwatch reading;
  require_usable_output(call, "--output", call.output);
  require_usable_certificate(call);
  const bool is_exact = call.exact || !call.certificate.empty();
  const Input input = load_input(call.instance, call.reading,
                                 is_exact ? io::Numbers::as_written : io::Numbers::rounded, call.quiet);
  require_usable_report(call, input);
  return std::visit([&](const auto& loaded) { return solve_and_deliver(loaded, call, reading); }, input);
}

std::vector<Flag> flags_of(SolveCall& call) {
  using Text = const std::string&;
  RunOptions& options = call.options;
  Limits& limits = options.limits;
  return {
      instance_flag(call.instance),
      problem_flag(call.reading),
      matrix_flag(call.reading),
      time_matrix_flag(call.reading),
      {"--method", "NAME", "One of those that `echelon methods` lists (default: the first)",
       [&](Text value) { options.method = value; }},
      path_flag("--output", "Write the solution as JSON; - is standard output", call.output),
      path_flag("--report", "Write a page (.html), a figure (.svg) or a stop list (.csv)", call.report),
      path_flag("--certificate", "Write a proof of the answer, which `echelon verify` checks",
                call.certificate),
      {"--time-limit", "SECONDS", "Stop after this time, reading included",
       [&](Text value) { limits.seconds = parse_number(value, 0, largest_limit); }},
      {"--work-limit", "N", "Stop after N units of work, at the same point on every run",
       [&](Text value) { limits.work = static_cast<std::int64_t>(parse_number(value, 0, largest_limit)); }},
      {"--memory-limit", "GB", "Stop before using this much memory (default: what is available)",
       [&](Text value) { limits.gigabytes = parse_number(value, 0, largest_limit); }},
      {"--gap", "PERCENT", "Stop once the plan is proved this close to the optimum (default: 0)",
       [&](Text value) { limits.gap_percent = parse_number(value, 0, 100); }},
      {"--threads", "N", "Changes the time, never the result (default: the cores available)",
       [&](Text value) { options.threads = parse_count(value, 1, max_threads); }},
      {"--seed", "N", "Seed of the random choices (default: 0)",
       [&](Text value) { options.seed = parse_seed(value); }},
      path_flag("--initial", "Start from the plan in this solution file", call.initial),
      {"--exact", "", "Solve an LP in rational arithmetic, with its numbers as written",
       [&](Text value) {
         Parameter{"exact", &call.exact, ""}.set(value);
       }},
      {"--quiet", "", "No log",
       [&](Text value) {
         Parameter{"quiet", &call.quiet, ""}.set(value);
       }},
      setting_flag(call.reading, options.parameters),
  };
}

}  // namespace

Command solve_command(Ranks* ranks) {
  const auto call = std::make_shared<SolveCall>();
  call->options.ranks = ranks;
  call->options.threads = std::min(available_cores(), max_threads);
  call->options.limits.gigabytes = available_gigabytes();
  return {"solve", "Solve a routing instance, an LP or a MIP, and prove how good the answer is",
          flags_of(*call), [call] { return run_solve(*call); }, ConfigUse::all};
}

}  // namespace echelon::cli
