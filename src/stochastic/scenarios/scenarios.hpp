// Equally likely scenarios with lognormal margins, after the thesis of Escobar-Vargas (docs/scenarios.md).
#pragma once

#include <cstdint>

#include "model/instance.hpp"
#include "stochastic/scenarios/correlation.hpp"
#include "stochastic/scenarios/normal.hpp"

namespace echelon::stochastic {

struct ScenarioSettings {
  int scenarios = 30;
  char category = 'a';
  CorrelationChoice correlation = CorrelationPattern::none;
  std::uint64_t seed = 1;
};

// Tables 6 and 12 of the thesis. Both throw InputError for a category other than a to d.
[[nodiscard]] Lognormal demand_margin(char category);
[[nodiscard]] Lognormal travel_margin(char category);

// Replaces the scenarios of a two-stage instance; the same settings give the same ones on every machine.
//
// Each demand follows the category's margin, in whole units, and the customer's own demand becomes its mean.
// The time of a road is multiplied, both ways alike, by the margin divided by its mean. Its cost stays.
//
// Throws InputError for wrong settings, and where there are too many margins for so many scenarios.
void generate_scenarios(Instance& instance, const ScenarioSettings& settings);

}  // namespace echelon::stochastic
