// `echelon generate`
#include <fmt/core.h>

#include <memory>

#include "command.hpp"
#include "echelon/echelon.hpp"
#include "model/generator.hpp"

namespace echelon::cli {
namespace {

struct GenerateCall {
  GeneratorSettings settings;
  std::string output = "-";
};

void require_generator(const std::string& problem) {
  if (parse_problem(problem) != Problem::two_echelon_vrptw) {
    throw InputError(fmt::format("this version has no generator for {}, only for 2e-vrptw", problem));
  }
}

char parse_category(const std::string& text) {
  if (text.size() != 1) throw InputError(fmt::format("expected a, b, c or d, not \"{}\"", text));
  return text.front();
}

Flag count_flag(const std::string& what, int& count, int most) {
  return {"--" + what, "N", fmt::format("Number of {} (default: {})", what, count),
          [&count, most](const std::string& value) { count = parse_count(value, 1, most); }};
}

}  // namespace

Command generate_command() {
  const auto call = std::make_shared<GenerateCall>();
  GeneratorSettings& settings = call->settings;
  return {
      "generate",
      "Make a random city after Dellaert et al.",
      {{"--problem", "NAME", "The problem (default: 2e-vrptw)", require_generator},
       count_flag("depots", settings.depots, max_depots),
       count_flag("satellites", settings.satellites, max_satellites),
       count_flag("customers", settings.customers, max_customers),
       {"--category", "LETTER", fmt::format("Windows and demands, a to d (default: {})", settings.category),
        [&settings](const std::string& value) { settings.category = parse_category(value); }},
       {"--seed", "N", fmt::format("The same seed gives the same city (default: {})", settings.seed),
        [&settings](const std::string& value) { settings.seed = parse_seed(value); }},
       path_flag("--output", "Where the JSON goes (default: standard output)", call->output)},
      [call] {
        write_instance(call->output, generate_dellaert(call->settings));
        return ExitCode::success;
      }};
}

}  // namespace echelon::cli
