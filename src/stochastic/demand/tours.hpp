// The cheapest round trip through every subset of a few stops, by the dynamic program of Held and Karp.
// Without times the order of a route matters only to its cost, so a route is a set.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "stochastic/demand/network.hpp"

namespace echelon::stochastic::demand {

// Of customers or of satellites, one bit for each.
using Set = std::uint32_t;

[[nodiscard]] constexpr Set only(int member) { return Set{1} << member; }
[[nodiscard]] constexpr bool holds(Set set, int member) { return (set & only(member)) != 0; }
[[nodiscard]] std::vector<int> members_of(Set set);

class Tours {
 public:
  // Stop i is the site `first_stop` + i. Throws LimitReached.
  Tours(const Network& network, SiteIndex home, SiteIndex first_stop, int stop_count, WorkClock& clock);

  // Of the roads; infinite if they allow no such trip.
  [[nodiscard]] double cost(Set stops) const { return costs_[stops]; }

  // No trip through these stops and any others costs less.
  [[nodiscard]] double floor(Set stops) const {
    return shortcut_ == infinity ? 0 : std::max(0.0, costs_[stops] - shortcut_);
  }

  // For a set of finite cost.
  [[nodiscard]] std::vector<int> order(Set stops) const;

 private:
  [[nodiscard]] double road(int from, int to) const { return roads_[from * (home_ + 1) + to]; }
  [[nodiscard]] std::vector<double> paths_through(const std::vector<int>& stops, WorkClock& clock) const;

  int home_;  // its number among the stops: the last
  std::vector<double> roads_;
  std::vector<double> costs_;
  double shortcut_ = 0;  // the most that further stops can save; 0 under the triangle inequality
};

}  // namespace echelon::stochastic::demand
