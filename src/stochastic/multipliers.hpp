// Prices under which the scenarios, each left to itself, agree on average: the Lagrangian dual of Carøe and
// Schultz (1999), solved as by Boland, Christiansen, Dandurand, Eberhard, Linderoth, Luedtke and Oliveira
// (2018).
//
// Each scenario mixes the designs of its repertoire. That makes the problem convex, and there progressive
// hedging converges. One step moves each mix x_s towards the least of
//
//     recourse + (costs + w_s)' x_s + penalty / 2 * |x_s - mean|^2,
//
// and then adds penalty * (x_s - mean) to w_s. The multipliers w always average to zero. Steps take no
// routing, so many of them lie between two sweeps, which extend the repertoires.
#pragma once

#include <vector>

#include "stochastic/scenario_set.hpp"

namespace echelon::stochastic {

class Multipliers {
 public:
  explicit Multipliers(const ScenarioSet& scenarios);

  // Takes so many steps with the designs that the fixings allow. Does nothing if a scenario knows none.
  void improve(const ScenarioSet& scenarios, const Fixings& fixings, double penalty, int steps,
               const Workers& workers, WorkClock& clock);

  [[nodiscard]] PriceTable prices(const FirstStage& stage) const;

  // By choice: its expected share in the mixes. Empty before the first step.
  [[nodiscard]] const std::vector<double>& mean() const { return mean_; }

  [[nodiscard]] std::size_t bytes() const { return values_.size() * mean_.size() * sizeof(double); }

 private:
  std::vector<std::vector<double>> values_;  // by scenario and choice
  std::vector<double> mean_;
};

}  // namespace echelon::stochastic
