// What the primal and the dual simplex share during one solve, besides the basic solution.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/random.hpp"
#include "base/work_clock.hpp"
#include "lp/types.hpp"

namespace echelon::lp {

// A perturbation has to be cleaned up, so short solves with few ties go without.
inline constexpr int degenerate_pivots_tolerated = 10;

struct Attempt {
  Attempt(const Tolerances& working_tolerances, const SolveLimits& solve_limits, std::uint64_t seed)
      : tolerances(working_tolerances), limits(solve_limits), random(seed) {}

  // The reason to stop before the next pivot, if there is one.
  [[nodiscard]] std::optional<Status> interruption(const WorkClock& clock) const {
    if (iterations >= limits.iterations) return Status::iteration_limit;
    if (clock.expired()) return Status::stopped;
    if (setbacks > max_setbacks + iterations / pivots_per_setback) return Status::numerical_failure;
    return std::nullopt;
  }

  [[nodiscard]] std::int64_t pivots_left() const { return limits.iterations - iterations; }

  // A solve that has more setbacks than this allows is going in circles.
  static constexpr int max_setbacks = 500;
  static constexpr int pivots_per_setback = 10;

  Tolerances tolerances;
  SolveLimits limits;
  Random random;
  std::int64_t iterations = 0;
  std::int64_t setbacks = 0;  // pivots given up for lack of accuracy
  std::vector<double> ray;    // scaled: by row after `infeasible`, by variable after `unbounded`
};

}  // namespace echelon::lp
