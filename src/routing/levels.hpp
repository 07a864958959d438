// Time, as far as it ties a van to the trucks.
//
// The distinct times at which freight can be ready at a satellite, in ascending order, are its delivery
// *levels* 0, 1, ... A van has the last level that is no later than its latest departure, and can load from
// exactly the trucks whose level there is at most its own.
//
// Pickup levels are the mirror image. Their times are negated: of the last moment at which a pickup truck can
// arrive, and of the van's return. So for both roles a van of a higher level has more trucks to choose from.
#pragma once

#include <algorithm>
#include <vector>

#include "base/index.hpp"
#include "base/units.hpp"
#include "routing/by_role.hpp"

namespace echelon::routing {

class Levels {
 public:
  explicit Levels(int satellite_count)
      : times_{std::vector<std::vector<Time>>(satellite_count),
               std::vector<std::vector<Time>>(satellite_count)} {}

  // Renumbers the later levels.
  void add(TruckRole role, int satellite, Time time) {
    std::vector<Time>& times = times_[role][satellite];
    const auto place = std::ranges::lower_bound(times, time);
    if (place == times.end() || *place != time) times.insert(place, time);
  }

  // -1 where no van can be based.
  [[nodiscard]] int top(TruckRole role, int satellite) const { return size_of(times_[role][satellite]) - 1; }

  [[nodiscard]] Time time(TruckRole role, int satellite, int level) const {
    return times_[role][satellite][level];
  }

  // The last level up to that time, or -1.
  [[nodiscard]] int level_by(TruckRole role, int satellite, Time time) const {
    const std::vector<Time>& times = times_[role][satellite];
    return static_cast<int>(std::ranges::upper_bound(times, time) - times.begin()) - 1;
  }

 private:
  ByRole<std::vector<std::vector<Time>>> times_;
};

}  // namespace echelon::routing
