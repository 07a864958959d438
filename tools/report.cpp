// `echelon report INSTANCE SOLUTION --output FILE`
#include "io/report/report.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <memory>

#include "command.hpp"
#include "echelon/echelon.hpp"
#include "io/output_file.hpp"

namespace echelon::cli {
namespace {

struct ReportCall {
  std::string instance;
  std::string solution;
  std::string output;
  io::ReadOptions reading;
};

void require_usable_output(const ReportCall& call) {
  if (call.output.empty()) throw InputError("report needs --output FILE, ending in .html, .svg or .csv");
  for (const std::string& input :
       {call.instance, call.solution, call.reading.matrix, call.reading.time_matrix}) {
    if (std::error_code absent; std::filesystem::equivalent(call.output, input, absent))
      throw InputError(fmt::format("{}: --output would overwrite an input", call.output));
  }
}

ExitCode run_report(const ReportCall& call) {
  require_usable_output(call);
  const Input input = load_input(call.instance, call.reading);
  if (std::holds_alternative<LinearModel>(input)) refuse_for_mps(call.instance, "report");
  const auto& loaded = std::get<io::LoadedInstance>(input);
  const Instance& instance = loaded.instance;
  const io::ReportFormat format = io::report_format(call.output, instance);
  const Solution solution = read_solution(call.solution, instance);
  const io::Account account = io::account_of(instance, solution, loaded.has_clock_times);
  io::write_file(call.output, io::report_text(account, format));
  if (account.check.passed()) return ExitCode::success;
  log_line(fmt::format("warning: {} is written, but {}", call.output,
                       solution.has_plan() ? "the plan fails the checker; `echelon check` says why"
                                           : "the solution has no plan"));
  return ExitCode::no_result;
}

}  // namespace

Command report_command() {
  const auto call = std::make_shared<ReportCall>();
  return {"report",
          "Show a solution as a page, a figure or a stop list",
          {instance_flag(call->instance), path_flag("SOLUTION", "The solution file", call->solution),
           path_flag("--output", "A page (.html), a figure (.svg) or a stop list (.csv)", call->output),
           problem_flag(call->reading), matrix_flag(call->reading), time_matrix_flag(call->reading),
           field_flag(call->reading)},
          [call] { return run_report(*call); },
          ConfigUse::instance};
}

}  // namespace echelon::cli
