// Presolve, probing and the tree search on one program. Restarts and the heuristics that solve a smaller MIP
// call it again from within.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "base/progress.hpp"
#include "base/workers.hpp"
#include "bnb/mip/result.hpp"
#include "bnb/mip/settings.hpp"
#include "bnb/node.hpp"
#include "lp/program.hpp"

namespace echelon::bnb {

struct Task {
  // Is shown every would-be solution. Returns its true objective, or nothing if it is no solution after all.
  using Judge = std::function<std::optional<double>(std::vector<double> values, const char* source)>;

  MipSettings settings;
  const MipHooks* hooks = nullptr;
  const Workers* workers = nullptr;
  Progress* progress = nullptr;  // may be null
  Judge judge;
  double relative_gap = 0;
  double ceiling = infinity;  // only cheaper solutions are of interest
  double bound = -infinity;   // proved beforehand
  std::int64_t node_limit = std::numeric_limits<std::int64_t>::max();
  std::size_t open_bytes = 0;  // see SearchSettings
  int restarts_left = 0;
  bool is_heuristic = false;  // then it spends less on its bound
  std::vector<double> guide;  // a good solution to search near; may be empty
};

struct Outcome {
  double bound = -infinity;
  std::int64_t nodes = 0;
  bool is_complete = false;   // no solution is better than the ceiling and those shown, by more than the gap
  bool is_unbounded = false;  // the relaxation is, so the program is too unless it is infeasible
};

[[nodiscard]] Outcome search(const lp::Program& program, const Task& task, WorkClock& clock);

}  // namespace echelon::bnb
