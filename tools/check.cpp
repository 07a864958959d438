// `echelon check INSTANCE SOLUTION`
#include <fmt/core.h>

#include <memory>

#include "command.hpp"
#include "echelon/echelon.hpp"
#include "echelon/engine.hpp"
#include "io/output_file.hpp"
#include "result_text.hpp"

namespace echelon::cli {
namespace {

struct CheckCall {
  std::string instance;
  std::string solution;
  io::ReadOptions reading;
};

// `value` is the line with the recomputed objective, if there is one.
ExitCode report(const std::vector<Violation>& violations, const std::string& value) {
  std::string text = fmt::format("checker   {}\n{}", violations.empty() ? "passed" : "failed", value);
  text += CheckResult{std::nullopt, violations}.text();
  if (!text.ends_with('\n')) text += '\n';
  io::write_file("-", text);
  return violations.empty() ? ExitCode::success : ExitCode::no_result;
}

ExitCode run_check(const CheckCall& call) {
  const Input input = load_input(call.instance, call.reading);
  if (const auto* const model = std::get_if<LinearModel>(&input)) {
    const LinearCheck result = check(*model, read_linear_solution(call.solution, *model));
    return report(result.violations,
                  result.objective ? fmt::format("objective {}\n", objective_text(*result.objective)) : "");
  }
  const auto& instance = std::get<io::LoadedInstance>(input).instance;
  const CheckResult result = check(instance, read_solution(call.solution, instance));
  return report(result.violations, result.cost ? fmt::format("cost      {}\n", cost_text(*result.cost)) : "");
}

}  // namespace

Command check_command() {
  const auto call = std::make_shared<CheckCall>();
  return {"check",
          "Recompute the feasibility and the cost of a solution",
          {instance_flag(call->instance), path_flag("SOLUTION", "The solution file", call->solution),
           problem_flag(call->reading), matrix_flag(call->reading), time_matrix_flag(call->reading),
           field_flag(call->reading)},
          [call] { return run_check(*call); },
          ConfigUse::instance};
}

}  // namespace echelon::cli
