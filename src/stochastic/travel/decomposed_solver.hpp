// One scenario of the 2e-malrpstt, by the decomposition heuristic of Escobar-Vargas's thesis (third article,
// section 5.2). Its responses are the plans that the sets of depots give, and to outsource everyone. It
// proves nothing: however much work is allowed, its bound is the least price of a design.
//
// The first question lists the van routes. That counts towards its work, but only the clock interrupts it.
#pragma once

#include <memory>

#include "stochastic/scenario_solver.hpp"

namespace echelon::stochastic {

[[nodiscard]] std::unique_ptr<ScenarioSolver> make_decomposed_solver(const FirstStage& stage, int scenario);

}  // namespace echelon::stochastic
