// Branch and bound on the first stage, by dual decomposition (Carøe and Schultz 1999). A node's bound comes
// from sweeps under ever better multipliers, and its designs from rounding the scenarios' mean. Where all
// choices are settled the scenarios are independent, and the bound is exact.
#pragma once

#include <cstdint>
#include <limits>

#include "base/parameters.hpp"
#include "stochastic/scenario_set.hpp"

namespace echelon::stochastic {

struct DesignSearchSettings {
  int sweeps = 40;
  int steps = 3;
  double penalty = 0.015;
  double stall = 0.1;
  std::int64_t work_per_customer = 20'000'000;
  std::int64_t nodes = std::numeric_limits<std::int64_t>::max();

  [[nodiscard]] Parameters parameters();

  // For one scenario and one question.
  [[nodiscard]] std::int64_t work(const Instance& instance) const;
};

struct DesignBound {
  double bound = 0;  // no design within the fixings costs less
  std::int64_t nodes = 0;
  bool is_complete = false;
};

// Designs go to the incumbent of `scenarios`. `known` is a bound. Only a search without fixings `reports` its
// bound, since others prove nothing about the instance.
[[nodiscard]] DesignBound search_designs(ScenarioSet& scenarios, const Fixings& fixings, double known,
                                         const DesignSearchSettings& settings, bool reports, Run& run);

}  // namespace echelon::stochastic
