// Takes any basis to an answer, by turns of the dual and the primal simplex.
//
// Each of the two makes one half of the optimality conditions true, and may bend the data of the other half
// to get there. After each turn the true costs and bounds are put back and everything is verified,
// until both halves hold at once. A basis that satisfies neither needs no special method: the dual simplex
// shifts the offending costs and finds feasible values, and the primal simplex goes on from there.
#pragma once

#include "lp/attempt.hpp"
#include "lp/basic_solution.hpp"
#include "lp/types.hpp"

namespace echelon::lp {

// Whatever the status, leaves the values and reduced costs of the last basis for the true costs and bounds.
Status optimize(BasicSolution& solution, Attempt& attempt, bool is_crashed);

}  // namespace echelon::lp
