// `echelon methods`
#include "echelon/methods.hpp"

#include <fmt/core.h>

#include "command.hpp"
#include "io/output_file.hpp"
#include "model/edits.hpp"

namespace echelon::cli {
namespace {

std::string method_text(const MethodInfo& method, bool is_default) {
  std::string text = fmt::format("  {}{}: {}\n", method.name, is_default ? " (default)" : "", method.summary);
  for (const Parameter& parameter : method.parameters) {
    text += fmt::format("    {:<32} {}\n", parameter.name + "=" + parameter.text(), parameter.help);
  }
  return text;
}

ExitCode run_methods() {
  std::string text;
  for (const Problem problem : all_problems) {
    const std::vector<Method> methods = methods_for(problem);
    text += fmt::format("{}\n", name_of(problem));
    for (const Method& method : methods) text += method_text(method, &method == &methods.front());
    text += '\n';
  }
  text += "LPs in MPS\n" + method_text(lp_method(), true) + '\n';
  text += "MIPs in MPS\n" + method_text(mip_method(), true) + '\n';
  text += "Instance fields for --set\n";
  for (const std::string& key : instance_keys()) text += fmt::format("  {}\n", key);
  io::write_file("-", text);
  return ExitCode::success;
}

}  // namespace

Command methods_command() {
  return {"methods", "List problems, methods and their parameters with defaults", {}, run_methods};
}

}  // namespace echelon::cli
