// The reference that progressive hedging pulls the scenarios towards: for each choice, its share in some of
// their elite designs. The strategies are those of Escobar-Vargas's thesis (second article, section 5.4;
// third article, section 5.3).
#pragma once

#include <span>
#include <vector>

#include "stochastic/hedging/population.hpp"
#include "stochastic/scenario_set.hpp"

namespace echelon::stochastic {

enum class Strategy {
  classic,        // each scenario's cheapest design
  probabilistic,  // its whole elite
  social,         // the designs that are most like the others
  medoid,         // of each cluster of scenarios, the elite of the most central one
  longest,        // that of the least central one
  diversity,      // the medoids, and the most and least central of all scenarios
};

struct ReferenceRule {
  Strategy strategy = Strategy::probabilistic;
  int clusters = 0;
  std::int64_t work = 0;  // for evaluating a design in one scenario
};

// The global population: by scenario, its elite. None is empty.
using Elites = std::vector<std::span<const Population::Member>>;

// Throws LimitReached.
[[nodiscard]] std::vector<double> reference_of(const Elites& elites, const ReferenceRule& rule,
                                               ScenarioSet& scenarios, WorkClock& clock);

}  // namespace echelon::stochastic
