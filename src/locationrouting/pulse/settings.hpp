// The parameters of `pulse`, with the values of Farham, Iyigun and Süral (Table 1). None of them changes the
// optimum, only the time it takes to prove it.
#pragma once

#include "base/parameters.hpp"
#include "locationrouting/bottom_up/method.hpp"

namespace echelon::locationrouting {

struct PulseSettings {
  int time_steps = 20;
  int reduced_arcs = 5;
  double bound_scaling = 2;
  double smoothing = 0.5;

  [[nodiscard]] Parameters parameters() {
    return {
        {"time_steps", &time_steps, "times of day for which the bounding scheme prices completions"},
        {"reduced_arcs", &reduced_arcs, "arcs out of each customer in the reduced graph; 0 skips that pass"},
        {"bound_scaling", &bound_scaling,
         "the second pass seeks only routes this many times as good as its best; 1 skips that pass"},
        {"smoothing", &smoothing, "weight of the best duals so far in the prices, up to 1; 0 for none"}};
  }
};

// For the methods that run `bottom-up` first.
struct SeededPulseSettings {
  PulseSettings pulse;
  BottomUpSettings bottom_up;

  [[nodiscard]] Parameters parameters() {
    Parameters all = pulse.parameters();
    for (const Parameter& parameter : bottom_up.parameters()) all.push_back(parameter);
    return all;
  }
};

}  // namespace echelon::locationrouting
