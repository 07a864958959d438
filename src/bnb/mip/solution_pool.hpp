// The last word on would-be solutions of a MIP, and the best of those that stand.
#pragma once

#include <optional>
#include <vector>

#include "base/work_clock.hpp"
#include "bnb/mip/model.hpp"
#include "bnb/mip/result.hpp"

namespace echelon::bnb {

class SolutionPool {
 public:
  SolutionPool(const Model& model, const MipHooks& hooks, int capacity)
      : model_(model), hooks_(hooks), capacity_(capacity) {}

  // Rounds the integers and checks the point against the model and the cut hook. If it misses a row, the
  // continuous columns are solved for again. Returns the objective if it stands.
  std::optional<double> judge(std::vector<double> values, const WorkClock& clock);

  // Best first. No two agree on all integers.
  [[nodiscard]] const std::vector<MipSolution>& solutions() const { return solutions_; }

 private:
  [[nodiscard]] bool repair(std::vector<double>& values, const WorkClock& clock) const;
  void keep(MipSolution solution);

  const Model& model_;
  const MipHooks& hooks_;
  int capacity_;
  std::vector<MipSolution> solutions_;
};

}  // namespace echelon::bnb
