// One scenario of the 2e-malrpstt, by the branch-price-and-cut of the 2e-malrps with allocations and
// outsourcing as further assets. Each search starts from the routes and rows with which the last root ended,
// and from the best of the earlier responses.
#pragma once

#include <memory>

#include "stochastic/scenario_solver.hpp"

namespace echelon::stochastic {

[[nodiscard]] std::unique_ptr<ScenarioSolver> make_travel_solver(const FirstStage& stage, int scenario);

}  // namespace echelon::stochastic
