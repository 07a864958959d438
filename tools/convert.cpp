// `echelon convert INSTANCE OUTPUT`
#include <memory>

#include "command.hpp"
#include "echelon/echelon.hpp"

namespace echelon::cli {
namespace {

struct ConvertCall {
  std::string instance;
  std::string output;
  io::ReadOptions reading;
};

ExitCode run_convert(const ConvertCall& call) {
  if (call.output != "-" && !call.output.ends_with(".json")) {
    throw InputError(call.output + ": the output must end in .json, or be - for standard output");
  }
  write_instance(call.output, load_instance(call.instance, call.reading));
  return ExitCode::success;
}

}  // namespace

Command convert_command() {
  const auto call = std::make_shared<ConvertCall>();
  return {"convert",
          "Write an instance as JSON",
          {path_flag("INSTANCE", "Echelon's JSON or Dellaert's text", call->instance),
           path_flag("OUTPUT", "A .json file; - is standard output", call->output),
           problem_flag(call->reading), field_flag(call->reading)},
          [call] { return run_convert(*call); }};
}

}  // namespace echelon::cli
