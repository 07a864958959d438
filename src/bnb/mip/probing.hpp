// Probing (Savelsbergh 1994): set a binary to 0, then to 1, and propagate. A value that fails fixes the
// binary. A bound that follows from both values holds anyway, and a column that both values fix is a linear
// function of the binary. Everything else that follows is kept for the cuts.
#pragma once

#include <optional>

#include "base/work_clock.hpp"
#include "bnb/mip/conflicts.hpp"
#include "bnb/mip/model.hpp"

namespace echelon::bnb {

struct ProbingResult {
  bool is_infeasible = false;

  // With tighter bounds and new equations, if there are any. It has the same columns and the same solutions.
  std::optional<lp::Program> tightened;
};

[[nodiscard]] ProbingResult probe_binaries(const Model& model, Conflicts& conflicts, WorkClock& clock);

}  // namespace echelon::bnb
