// Finds the groups of needs that the trucks in time for them cannot cover, by a maximum flow from needs to
// trucks.
#pragma once

#include <span>
#include <vector>

#include "base/work_clock.hpp"
#include "routing/supply/deadlines.hpp"

namespace echelon::routing {

struct Need {
  int satellite = 0;
  int level = 0;
  double amount = 0;  // in trucks
};

struct Shortage {
  Deadlines deadlines;  // by satellite: the highest level of a need in the group, or -1
  double amount = 0;
};

// The connected parts of a minimum cut: they share no truck, and their amounts add up to all that is missing.
[[nodiscard]] std::vector<Shortage> find_shortages(const StreamSupport& stream, std::span<const Need> needs,
                                                   WorkClock& clock);

}  // namespace echelon::routing
