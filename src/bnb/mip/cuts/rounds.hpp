// How much a root spends on rounds of cuts.
#pragma once

#include <cmath>
#include <cstdint>

#include "base/work_clock.hpp"
#include "bnb/mip/model.hpp"

namespace echelon::bnb {

inline constexpr int max_root_rounds = 60;
inline constexpr int cuts_per_root_round = 200;
inline constexpr int max_idle_rounds = 2;

// Returns what runs a family of cuts, if it is on, with a clock that holds its allowance for one round.
[[nodiscard]] inline auto family_runner(const Model& model, WorkClock& clock) {
  const std::int64_t allowance = 3'000'000 + 100 * model.entry_count();
  return [allowance, &clock](bool is_on, auto family) {
    if (!is_on) return;
    WorkClock own = clock.fork(allowance);
    family(own);
    clock.join(own);
  };
}

// Longer cuts slow every pivot by more than they are worth.
[[nodiscard]] inline double max_cut_length(const Model& model) { return 150 + 0.1 * model.column_count(); }

class RoundCounter {
 public:
  // Takes the objective before each round.
  [[nodiscard]] bool has_stalled(double objective, int max_rounds) {
    if (rounds_++ == 0) {
      first_objective_ = objective;
    } else {
      const double least_gain =
          poor_share * (objective - first_objective_) + 1e-7 * (1 + std::abs(objective));
      poor_rounds_ = objective - last_objective_ <= least_gain ? poor_rounds_ + 1 : 0;
    }
    last_objective_ = objective;
    return poor_rounds_ >= max_poor_rounds || rounds_ > max_rounds;
  }

 private:
  // A round is poor if it adds less than this share to what cuts have gained so far.
  static constexpr double poor_share = 0.005;
  static constexpr int max_poor_rounds = 3;

  int rounds_ = 0;
  int poor_rounds_ = 0;
  double first_objective_ = 0;
  double last_objective_ = 0;
};

}  // namespace echelon::bnb
