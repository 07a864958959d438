// `echelon stability INSTANCE`
#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "base/errors.hpp"
#include "io/output_file.hpp"
#include "stochastic/scenarios/scenarios.hpp"
#include "two_stage.hpp"

namespace echelon::cli {
namespace {

// The evaluations grow with its square.
constexpr int max_margin = 20;

struct StabilityCall {
  explicit StabilityCall(Ranks* ranks) : study(ranks) {}

  Study study;
  stochastic::ScenarioSettings settings;
  std::optional<int> scenarios;
  int margin = 1;
  std::string correlation = "none";
};

std::vector<Instance> scenario_sets(const StabilityCall& call, const Instance& instance) {
  const int size = call.scenarios.value_or(size_of(instance.scenarios));
  if (size <= call.margin)
    throw InputError(
        fmt::format("--margin {} needs more than {} scenarios; raise --scenarios", call.margin, size));
  stochastic::ScenarioSettings settings = call.settings;
  settings.correlation = read_correlation(call.correlation);
  log_line(fmt::format(
      "the file's scenarios are replaced by generated ones, of --category {} and --correlation {}",
      settings.category, call.correlation));
  std::vector<Instance> sets;
  for (settings.scenarios = size - call.margin; settings.scenarios <= size + call.margin;
       ++settings.scenarios)
    generate_scenarios(sets.emplace_back(instance), settings);
  return sets;
}

ExitCode run_stability(StabilityCall& call) {
  const std::vector<Instance> sets = scenario_sets(call, call.study.load());
  std::string text = fmt::format("{:>9} {:>14} {:>14} {:>12} {:>12}\n", "scenarios", "lowest cost",
                                 "highest cost", "difference", "variance");
  stochastic::Spread worst;
  for (const Instance& own : sets) {
    const Solution design =
        call.study.solve(own, fmt::format("a design for {} scenarios", own.scenarios.size()));
    std::vector<double> costs;
    for (const Instance& other : sets) {
      const std::optional<Cost> cost = call.study.expected_cost(other, design).cost;
      if (!cost) {
        io::write_file("-", text);
        log_line(fmt::format("no design for {} scenarios was found that serves the set of {}",
                             own.scenarios.size(), other.scenarios.size()));
        return ExitCode::no_result;
      }
      costs.push_back(cost->units());
    }
    const stochastic::Spread spread = stochastic::spread_of(costs);
    worst = {std::max(worst.relative_difference, spread.relative_difference),
             std::max(worst.variance, spread.variance)};
    text += fmt::format("{:>9} {:>14.2f} {:>14.2f} {:>11.2f}% {:>12.2f}\n", own.scenarios.size(),
                        std::ranges::min(costs), std::ranges::max(costs), spread.relative_difference,
                        spread.variance);
  }
  io::write_file("-", text + fmt::format("relative difference {:.2f}%\nvariance            {:.2f}\n",
                                         worst.relative_difference, worst.variance));
  return ExitCode::success;
}

}  // namespace

Command stability_command(Ranks* ranks) {
  using Text = const std::string&;
  const auto owner = std::make_shared<StabilityCall>(ranks);
  StabilityCall& call = *owner;
  std::vector<Flag> flags = call.study.flags();
  flags.insert(flags.end(),
               {{"--scenarios", "N", "The size of the set to test (default: that of the instance)",
                 [&](Text value) { call.scenarios = parse_count(value, 2, max_scenarios - max_margin); }},
                {"--margin", "M", "Compare the sets with up to M scenarios more or fewer (default: 1)",
                 [&](Text value) { call.margin = parse_count(value, 1, max_margin); }},
                {"--category", "LETTER", "Of the margins, as for generate (default: a)",
                 [&](Text value) { call.settings.category = parse_category(value); }},
                {"--correlation", "KIND", "none, random, opposed or a CSV file (default: none)",
                 [&](Text value) { call.correlation = value; }},
                {"--seed", "N", "Of the scenarios (default: 1)",
                 [&](Text value) { call.settings.seed = parse_seed(value); }}});
  return {"stability", "Test whether so many generated scenarios give stable costs", flags,
          [owner] { return run_stability(*owner); }};
}

}  // namespace echelon::cli
