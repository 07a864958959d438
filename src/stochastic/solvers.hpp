// The scenario solver of each two-stage problem.
#pragma once

#include <memory>

#include "stochastic/demand/solver.hpp"
#include "stochastic/travel/solver.hpp"

namespace echelon::stochastic {

[[nodiscard]] inline std::unique_ptr<ScenarioSolver> make_scenario_solver(const FirstStage& stage,
                                                                          int scenario) {
  if (stage.instance().rules().uncertain_travel) return make_travel_solver(stage, scenario);
  return std::make_unique<DemandSolver>(stage, scenario);
}

}  // namespace echelon::stochastic
