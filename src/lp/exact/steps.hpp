// The steps of `solve_exactly`, for callers that need the proof itself. Both throw LimitReached.
#pragma once

#include "lp/exact/certificate.hpp"
#include "lp/exact/exact.hpp"

namespace echelon::lp::exact {

// Optimal, infeasible or unbounded.
[[nodiscard]] Certificate decide(const ClearedProgram& program, const SolveSettings& settings,
                                 WorkClock& clock);

[[nodiscard]] ExactResult report(const Certificate& certificate, const ClearedProgram& program,
                                 WorkClock& clock);

}  // namespace echelon::lp::exact
