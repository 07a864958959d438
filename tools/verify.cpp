// `echelon verify INSTANCE CERTIFICATE`
#include <fmt/core.h>

#include <memory>

#include "command.hpp"
#include "echelon/echelon.hpp"
#include "io/output_file.hpp"
#include "lp/exact/integer.hpp"
#include "result_text.hpp"

namespace echelon::cli {
namespace {

struct VerifyCall {
  std::string instance;
  std::string certificate;
  io::ReadOptions reading;
};

std::string_view what_is_proved(const Verdict& verdict) {
  if (verdict.claim == Verdict::Claim::optimal) return "optimal";
  if (verdict.claim == Verdict::Claim::infeasible) return "infeasible";
  if (verdict.bound) return "bound";
  return verdict.objective ? "feasible" : "nothing";
}

// A fraction follows its first digits.
std::string readable(const std::string& exact) {
  const std::size_t slash = exact.find('/');
  if (slash == std::string::npos) return exact;
  const std::size_t sign = exact.starts_with('-') ? 1 : 0;
  const double size = to_double(lp::exact::Integer::from_digits(exact.substr(sign, slash - sign)),
                                lp::exact::Integer::from_digits(exact.substr(slash + 1)));
  return fmt::format("{} ({})", objective_text(sign == 1 ? -size : size), exact);
}

ExitCode report(const Verdict& verdict, std::string_view objective_name) {
  if (!verdict.accepted()) {
    io::write_file("-", fmt::format("verifier  rejected\nreason    {}\n", verdict.rejection));
    return ExitCode::no_result;
  }
  std::string text = fmt::format("verifier  accepted\nproved    {}\n", what_is_proved(verdict));
  if (verdict.objective) text += fmt::format("{:<9} {}\n", objective_name, readable(*verdict.objective));
  if (verdict.bound) text += fmt::format("bound     {}\n", readable(*verdict.bound));
  io::write_file("-", text);
  return ExitCode::success;
}

ExitCode run_verify(const VerifyCall& call) {
  const Input input = load_input(call.instance, call.reading, io::Numbers::as_written);
  if (const auto* const model = std::get_if<LinearModel>(&input))
    return report(verify(*model, call.certificate), "objective");
  return report(verify(std::get<io::LoadedInstance>(input).instance, call.certificate), "cost");
}

}  // namespace

Command verify_command() {
  const auto call = std::make_shared<VerifyCall>();
  return {"verify",
          "Check a certificate in exact arithmetic",
          {instance_flag(call->instance),
           path_flag("CERTIFICATE", "The file that solve --certificate wrote", call->certificate),
           problem_flag(call->reading), matrix_flag(call->reading), time_matrix_flag(call->reading),
           field_flag(call->reading)},
          [call] { return run_verify(*call); },
          ConfigUse::instance};
}

}  // namespace echelon::cli
