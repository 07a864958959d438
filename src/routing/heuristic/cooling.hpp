// The arithmetic of simulated annealing. It is done with square roots, which unlike std::log and std::pow are
// the same on every machine.
#pragma once

#include <cmath>
#include <vector>

#include "base/random.hpp"

namespace echelon::routing {

class Cooling {
  static constexpr int halvings = 6;

 public:
  // The temperature falls this many times, always by the same factor.
  static constexpr int stages = 1 << halvings;

  [[nodiscard]] static double factor(double first_temperature, double last_temperature) {
    double root = last_temperature / first_temperature;
    for (int halving = 0; halving < halvings; ++halving) root = std::sqrt(root);
    return root;
  }

  Cooling() {
    for (int index = 0; index < size_of(quantiles_); ++index) {
      double root = (index + 0.5) / size_of(quantiles_);
      for (int halving = 0; halving < 5; ++halving) root = std::sqrt(root);
      quantiles_[index] = 64 * (1 - root) / (1 + root);
    }
  }

  // By how much a step may worsen the draft: exponentially distributed, with the temperature as its mean.
  [[nodiscard]] double allowance(double temperature, Random& random) const {
    return temperature * quantiles_[random.below(size_of(quantiles_))];
  }

 private:
  std::vector<double> quantiles_ = std::vector<double>(512);  // of the distribution with mean 1
};

}  // namespace echelon::routing
