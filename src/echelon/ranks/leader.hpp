// Scenarios across ranks. Of n ranks, rank r keeps the solvers of the scenarios r, r + n, and so on. Only the
// leader runs the method. Each solver hears the same questions as in one process, so the result is the same.
#pragma once

#include "stochastic/panel.hpp"

namespace echelon::ranks {

// A stochastic::PanelMaker that uses the ranks of the run, if it has any.
[[nodiscard]] std::unique_ptr<stochastic::Panel> make_panel(const stochastic::FirstStage& stage,
                                                            stochastic::Subproblems subproblems, Run& run);

}  // namespace echelon::ranks
