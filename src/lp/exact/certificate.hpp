// An answer with its proof. Checking it takes only products and comparisons, and trusts no basis.
//
// For any multipliers y and any x with Mx = 0, c'x = d'x where d = c - M'y. So the least d'x within the
// bounds, the dual bound, is at most the optimum.
//
//     optimal:     a feasible point whose objective equals the dual bound
//     infeasible:  a positive dual bound for c = 0 (Farkas), or a lower bound above its upper bound
//     unbounded:   a feasible point, and a ray r with Mr = 0 and c'r < 0 that runs into no bound
#pragma once

#include <vector>

#include "lp/exact/cleared_program.hpp"

namespace echelon::lp::exact {

struct Certificate {
  Status status = Status::stopped;
  Fractions point;                    // by variable
  Fractions multipliers;              // by row
  std::vector<Integer> ray;           // by variable
  std::vector<BasisStatus> statuses;  // by variable, if optimal; no part of the proof
};

[[nodiscard]] bool has_crossed_bounds(const ClearedProgram& program);

// Throws LimitReached.
[[nodiscard]] bool is_valid(const Certificate& certificate, const ClearedProgram& program, WorkClock& clock);

}  // namespace echelon::lp::exact
