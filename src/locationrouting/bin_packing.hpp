// How many satellites and vans the demands need, by bin packing (Farham, Iyigun and Süral, section 5.3).
//
// A number of bins is ruled out by volume, by counting the large items, or by a depth-first search in whole
// ticks. The search has an allowance, and a number that it cannot decide counts as enough: so the results are
// always lower bounds, and exact on small inputs.
#pragma once

#include <vector>

#include "base/work_clock.hpp"
#include "locationrouting/first_echelon.hpp"

namespace echelon::locationrouting {

// No fewer of the bins hold all items; all of them if even those do not. Throws LimitReached.
[[nodiscard]] int least_bins(std::vector<Load> items, std::vector<Load> bins, WorkClock& clock);

struct LeastCounts {
  int satellites = 0;
  int vans = 0;
};

// Throws LimitReached.
[[nodiscard]] LeastCounts least_counts(const Network& network, WorkClock& clock);

}  // namespace echelon::locationrouting
