// Solves a linear program from scratch: presolve, the simplex from a crash basis, postsolve.
#pragma once

#include "base/work_clock.hpp"
#include "lp/presolve/settings.hpp"
#include "lp/program.hpp"

namespace echelon::lp {

struct SolveSettings {
  PresolveSettings presolve;
  bool crash = true;

  [[nodiscard]] Parameters parameters();
};

// Ignores `is_integer`. The result, with its basis or ray, is that of the program as given.
[[nodiscard]] Result solve(const Program& program, const SolveSettings& settings, WorkClock& clock);

}  // namespace echelon::lp
