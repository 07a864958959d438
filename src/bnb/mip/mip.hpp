// The MIP solver: presolve, then the tree search with hooks for cuts, heuristics and reliability branching.
// docs/mip.md walks through it.
#pragma once

#include "base/run.hpp"
#include "bnb/mip/result.hpp"
#include "bnb/mip/settings.hpp"
#include "lp/program.hpp"

namespace echelon::bnb {

// Every solution has been checked against the program as given.
[[nodiscard]] MipResult solve_mip(const lp::Program& program, const MipSettings& settings,
                                  const MipHooks& hooks, Run& run);

}  // namespace echelon::bnb
