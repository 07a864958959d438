// Proves that some van loads need more than a given number of trucks, even if packings may be mixed in
// fractions.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "base/work_clock.hpp"

namespace echelon::routing {

// No loads that fit on a truck together weigh more than `of_truck`, and no weight could be any larger.
struct LoadWeights {
  std::vector<int> by_units;
  int of_truck = 0;
};

// Weights under which the vans, given as a number for each positive load, outweigh `truck_count` trucks.
[[nodiscard]] std::optional<LoadWeights> weights_that_exceed(const std::map<int, double>& vans_by_units,
                                                             double truck_count, int van_units,
                                                             int truck_units, WorkClock& clock);

}  // namespace echelon::routing
