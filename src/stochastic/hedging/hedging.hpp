// The progressive hedging of Escobar-Vargas's thesis. Each scenario chooses a design of its own; choices that
// most make become cheaper, and those that few make dearer, until all agree. docs/stochastic.md lists where
// this departs from the thesis.
#pragma once

#include "stochastic/design_search.hpp"

namespace echelon::stochastic {

struct HedgingSettings {
  int iterations = 3;
  int strategy = 1;
  int clusters = 5;
  int population = 8;
  int elite = 3;
  double rate = 1.2;
  double global_threshold = 0.2;
  double local_threshold = 0.7;
  int reset_after = 2;
  int agreed_sweeps = 2;
  DesignSearchSettings search{.nodes = 20};

  [[nodiscard]] Parameters parameters();
};

// Designs go to the incumbent of `scenarios`. Returns the best bound of its sweeps. Throws InputError for an
// unknown strategy.
[[nodiscard]] double hedge(ScenarioSet& scenarios, const HedgingSettings& settings, Run& run);

}  // namespace echelon::stochastic
