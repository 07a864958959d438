// What the brute-force searches share. Sets are bit masks.
#pragma once

#include <optional>
#include <vector>

#include "base/index.hpp"
#include "base/units.hpp"

namespace echelon::testing {

using CostBySet = std::vector<std::optional<Cost>>;

inline void lower(std::optional<Cost>& best, Cost cost) {
  if (!best || cost < *best) best = cost;
}

// The cheapest partition of each set into sets that have a cost.
inline CostBySet cheapest_partitions(const CostBySet& part_cost) {
  CostBySet best(part_cost.size());
  best[0] = Cost();
  for (int set = 1; set < size_of(best); ++set) {
    for (int part = set; part > 0; part = (part - 1) & set) {
      if (part_cost[part] && best[set ^ part]) lower(best[set], *part_cost[part] + *best[set ^ part]);
    }
  }
  return best;
}

}  // namespace echelon::testing
