// `echelon generate`
#include <fmt/core.h>

#include <memory>
#include <optional>
#include <utility>

#include "command.hpp"
#include "echelon/echelon.hpp"
#include "model/derivation.hpp"
#include "model/generator.hpp"

namespace echelon::cli {
namespace {

struct GenerateCall {
  GeneratorSettings settings;
  std::optional<Problem> problem;
  std::string from;
  std::string city_flag;  // one that was given, and that only a new city can obey
  std::string output = "-";
};

char parse_category(const std::string& text) {
  if (text.size() != 1) throw InputError(fmt::format("expected a, b, c or d, not \"{}\"", text));
  return text.front();
}

Flag count_flag(const std::string& what, int& count, int most) {
  return {"--" + what, "N", fmt::format("Number of {} (default: {})", what, count),
          [&count, most](const std::string& value) { count = parse_count(value, 1, most); }};
}

Flag for_new_city(Flag flag, GenerateCall& call) {
  flag.take = [&call, name = flag.name, take = std::move(flag.take)](const std::string& value) {
    take(value);
    call.city_flag = name;
  };
  return flag;
}

// The 2e-vrptw that the result is derived from.
Instance city_of(const GenerateCall& call) {
  if (call.from.empty()) return generate_dellaert(call.settings);
  if (!call.city_flag.empty())
    throw InputError(
        fmt::format("{} is for a new city, but --from takes the city of a file", call.city_flag));
  if (!call.problem) throw InputError("--from needs --problem, the problem to derive");
  io::LoadedInstance loaded = io::read_instance(call.from, {Problem::two_echelon_vrptw, {}});
  for (const std::string& note : loaded.notes) log_line("note: " + note);
  return std::move(loaded.instance);
}

ExitCode generate(const GenerateCall& call) {
  Instance instance = city_of(call);
  for (const std::string& note :
       derive(instance, call.problem.value_or(instance.problem), call.settings.seed))
    log_line("note: " + note);
  write_instance(call.output, instance);
  return ExitCode::success;
}

}  // namespace

Command generate_command() {
  const auto call = std::make_shared<GenerateCall>();
  GeneratorSettings& settings = call->settings;
  const auto take_problem = [&problem = call->problem](const std::string& value) {
    problem = parse_problem(value);
    require_derivable(*problem);
  };
  const Flag category_flag{
      "--category", "LETTER", fmt::format("Windows and demands, a to d (default: {})", settings.category),
      [&settings](const std::string& value) { settings.category = parse_category(value); }};
  return {"generate",
          "Make a random city after Dellaert et al., or a variant of an instance",
          {{"--problem", "NAME", "The problem (default: 2e-vrptw)", take_problem},
           path_flag("--from", "Derive the problem from this instance, not from a new city", call->from),
           for_new_city(count_flag("depots", settings.depots, max_depots), *call),
           for_new_city(count_flag("satellites", settings.satellites, max_satellites), *call),
           for_new_city(count_flag("customers", settings.customers, max_customers), *call),
           for_new_city(category_flag, *call),
           {"--seed", "N", fmt::format("The same seed gives the same instance (default: {})", settings.seed),
            [&settings](const std::string& value) { settings.seed = parse_seed(value); }},
           path_flag("--output", "Where the JSON goes (default: standard output)", call->output)},
          [call] { return generate(*call); }};
}

}  // namespace echelon::cli
