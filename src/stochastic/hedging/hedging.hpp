// The progressive hedging of Escobar-Vargas's thesis. Each scenario chooses a design of its own; choices that
// most make become cheaper, and those that few make dearer, until all agree. docs/stochastic.md lists where
// this departs from the thesis.
#pragma once

#include "stochastic/design_search.hpp"
#include "stochastic/hedging/reference.hpp"

namespace echelon::stochastic {

struct HedgingSettings {
  int iterations = 2;
  Strategy strategy = Strategy::probabilistic;
  Subproblems subproblems = Subproblems::routes;
  int clusters = 5;
  int population = 8;
  int elite = 3;
  double rate = 1.2;
  double global_threshold = 0.5;
  double local_threshold = 0.7;
  int reset_after = 2;
  int agreed_sweeps = 1;
  DesignSearchSettings search{.nodes = 20};

  [[nodiscard]] Parameters parameters();

  // Throws InputError.
  void validate(const Instance& instance) const;
};

// `choosers` choose their own designs, and may be the same as `scenarios`, which evaluate those and keep the
// incumbent. Returns the best bound of its sweeps.
[[nodiscard]] double hedge(ScenarioSet& choosers, ScenarioSet& scenarios, const HedgingSettings& settings,
                           Run& run);

}  // namespace echelon::stochastic
