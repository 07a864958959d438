// `echelon convert INSTANCE OUTPUT`
#include <memory>

#include "command.hpp"
#include "echelon/echelon.hpp"
#include "echelon/engine.hpp"

namespace echelon::cli {
namespace {

struct ConvertCall {
  std::string instance;
  std::string output;
  std::string method;
  io::ReadOptions reading;
};

void require_ending(const std::string& output, const std::string& ending) {
  if (output != "-" && !output.ends_with(ending))
    throw InputError(output + ": the output must end in " + ending + ", or be - for standard output");
}

ExitCode run_convert(const ConvertCall& call) {
  const Input input = load_input(call.instance, call.reading, io::Numbers::as_written);
  if (const auto* const model = std::get_if<LinearModel>(&input)) {
    if (!call.method.empty()) refuse_for_mps(call.instance, "--method");
    require_ending(call.output, ".mps");
    write_mps(call.output, *model);
  } else if (!call.method.empty()) {
    require_ending(call.output, ".mps");
    write_mps(call.output, compact_model(std::get<io::LoadedInstance>(input).instance, call.method));
  } else {
    require_ending(call.output, ".json");
    write_instance(call.output, std::get<io::LoadedInstance>(input).instance);
  }
  return ExitCode::success;
}

}  // namespace

Command convert_command() {
  const auto call = std::make_shared<ConvertCall>();
  return {"convert",
          "Write a routing instance as JSON or as a method's MIP, or an LP or MIP as plain MPS",
          {instance_flag(call->instance),
           path_flag("OUTPUT", "A .json or .mps file; - is standard output", call->output),
           {"--method", "NAME", "Write the MIP that this method solves, as MPS",
            [call](const std::string& name) { call->method = name; }},
           problem_flag(call->reading),
           matrix_flag(call->reading),
           time_matrix_flag(call->reading),
           field_flag(call->reading)},
          [call] { return run_convert(*call); },
          ConfigUse::instance};
}

}  // namespace echelon::cli
