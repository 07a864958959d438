// `echelon check INSTANCE SOLUTION`
#include <fmt/core.h>

#include <memory>

#include "command.hpp"
#include "echelon/echelon.hpp"
#include "io/output_file.hpp"
#include "result_text.hpp"

namespace echelon::cli {
namespace {

struct CheckCall {
  std::string instance;
  std::string solution;
  io::ReadOptions reading;
};

ExitCode run_check(const CheckCall& call) {
  const Instance instance = load_instance(call.instance, call.reading);
  const CheckResult result = check(instance, read_solution(call.solution, instance));
  std::string text = fmt::format("checker   {}\n", result.passed() ? "passed" : "failed");
  if (result.cost) text += fmt::format("cost      {}\n", cost_text(*result.cost));
  text += result.text();
  if (!text.ends_with('\n')) text += '\n';
  io::write_file("-", text);
  return result.passed() ? ExitCode::success : ExitCode::no_result;
}

}  // namespace

Command check_command() {
  const auto call = std::make_shared<CheckCall>();
  return {"check",
          "Recompute the feasibility and the cost of a solution",
          {path_flag("INSTANCE", "Echelon's JSON or Dellaert's text", call->instance),
           path_flag("SOLUTION", "The solution file", call->solution), problem_flag(call->reading),
           field_flag(call->reading)},
          [call] { return run_check(*call); }};
}

}  // namespace echelon::cli
