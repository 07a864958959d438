// Makes a two-stage instance of any other. The thesis of Escobar-Vargas does not give the costs and
// capacities that this takes, so they are our own (docs/scenarios.md).
#pragma once

#include <string>
#include <vector>

#include "model/instance.hpp"
#include "stochastic/scenarios/scenarios.hpp"

namespace echelon::stochastic {

// Turns the instance into a valid one of `problem`, which has two stages. If it is one already, it keeps its
// costs and capacities and only gets new scenarios. Returns lines for the log. Throws InputError.
std::vector<std::string> derive_two_stage(Instance& instance, Problem problem,
                                          const ScenarioSettings& settings);

}  // namespace echelon::stochastic
