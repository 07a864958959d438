// `echelon generate`
#include <fmt/core.h>

#include <memory>
#include <optional>
#include <utility>

#include "command.hpp"
#include "echelon/echelon.hpp"
#include "io/input_errors.hpp"
#include "io/text_file.hpp"
#include "model/derivation.hpp"
#include "model/generator.hpp"
#include "model/wording.hpp"
#include "stochastic/scenarios/two_stage_variant.hpp"
#include "two_stage.hpp"

namespace echelon::cli {
namespace {

struct GenerateCall {
  GeneratorSettings settings;
  std::optional<Problem> problem;
  std::string from;
  int scenarios = stochastic::ScenarioSettings().scenarios;
  std::string correlation = "none";
  std::string city_flag;      // one that was given, and that only a new city can obey
  std::string scenario_flag;  // the same for a two-stage problem
  std::string category_flag;  // which both can obey
  std::string output = "-";
};

Flag count_flag(const std::string& what, int& count, int most) {
  return {"--" + what, "N", fmt::format("Number of {} (default: {})", what, count),
          [&count, most](const std::string& value) { count = parse_count(value, 1, most); }};
}

// Makes the flag leave its name in `given`.
Flag noted_in(std::string& given, Flag flag) {
  flag.take = [&given, name = flag.name, take = std::move(flag.take)](const std::string& value) {
    take(value);
    given = name;
  };
  return flag;
}

void refuse_idle_flags(const GenerateCall& call, bool two_stage) {
  if (!two_stage && !call.scenario_flag.empty())
    throw InputError(fmt::format("{} needs --problem 2e-mlrpscd or 2e-malrpstt", call.scenario_flag));
  if (call.from.empty()) return;
  const std::string& flag = two_stage || !call.city_flag.empty() ? call.city_flag : call.category_flag;
  if (!flag.empty())
    throw InputError(fmt::format("{} is for a new city, but --from takes the city of a file", flag));
  if (!call.problem) throw InputError("--from needs --problem, the problem to derive");
}

// What the result is derived from: a 2e-vrptw, except that a two-stage problem builds on what else the file
// has, pickups aside.
Instance city_of(const GenerateCall& call, bool two_stage) {
  if (call.from.empty()) return generate_dellaert(call.settings);
  const std::string text = io::read_text(call.from);
  io::LoadedInstance loaded;
  if (two_stage) loaded = io::parse_instance(text, call.from);
  if (!two_stage || loaded.instance.rules().pickups)
    loaded = io::parse_instance(text, call.from, {Problem::two_echelon_vrptw, {}});
  for (const std::string& note : loaded.notes) log_line("note: " + note);
  return std::move(loaded.instance);
}

ExitCode generate(const GenerateCall& call) {
  const Problem problem = call.problem.value_or(Problem::two_echelon_vrptw);
  const bool two_stage = rules_of(problem).two_stage();
  refuse_idle_flags(call, two_stage);
  Instance instance = city_of(call, two_stage);
  const stochastic::ScenarioSettings scenarios{call.scenarios, call.settings.category,
                                               read_correlation(call.correlation), call.settings.seed};
  const std::vector<std::string> notes = two_stage
                                             ? stochastic::derive_two_stage(instance, problem, scenarios)
                                             : derive(instance, problem, call.settings.seed);
  for (const std::string& note : notes) log_line("note: " + note);
  write_instance(call.output, instance);
  return ExitCode::success;
}

}  // namespace

Command generate_command() {
  const auto call = std::make_shared<GenerateCall>();
  GeneratorSettings& settings = call->settings;
  const auto take_problem = [&problem = call->problem](const std::string& value) {
    problem = parse_problem(value);
  };
  const Flag category_flag{
      "--category", "LETTER",
      fmt::format("Windows, demands and their uncertainty, a to d (default: {})", settings.category),
      [&settings](const std::string& value) { settings.category = parse_category(value); }};
  const Flag correlation_flag{
      "--correlation", "KIND", "none, random, opposed or a CSV file (default: none)",
      [&correlation = call->correlation](const std::string& value) { correlation = value; }};
  return {"generate",
          "Make a random city after Dellaert et al., or a variant of an instance",
          {{"--problem", "NAME", "The problem (default: 2e-vrptw)", take_problem},
           path_flag("--from", "Derive the problem from this instance, not from a new city", call->from),
           noted_in(call->city_flag, count_flag("depots", settings.depots, max_depots)),
           noted_in(call->city_flag, count_flag("satellites", settings.satellites, max_satellites)),
           noted_in(call->city_flag, count_flag("customers", settings.customers, max_customers)),
           noted_in(call->category_flag, category_flag),
           noted_in(call->scenario_flag, count_flag("scenarios", call->scenarios, max_scenarios)),
           noted_in(call->scenario_flag, correlation_flag),
           {"--seed", "N", fmt::format("The same seed gives the same instance (default: {})", settings.seed),
            [&settings](const std::string& value) { settings.seed = parse_seed(value); }},
           path_flag("--output", "Where the JSON goes (default: standard output)", call->output)},
          [call] { return generate(*call); }};
}

}  // namespace echelon::cli
