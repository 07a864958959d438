// The test for promising labels (Definition 2): a lower bound on the price of the vans that can still join a
// partial tour tree. Each customer z gets a *share* s_z <= 0 such that for every van route r of the remaining
// stops
//
//     price(r)  =  sum over z in r of s_z  +  slack(r),    slack(r) >= 0.
//
// The vans to come then cost at least the best shares that fit in the truck: a knapsack, whose last item may
// be split. The paper's share is the cheapest road into z minus its dual. That ignores fixed costs and
// windows, so where the van routes could be listed we take much larger shares from the list, by dual ascent.
#pragma once

#include <span>
#include <vector>

#include "routing/tour_tree/pricing_problem.hpp"

namespace echelon::routing::tour_tree {

class CompletionBound {
 public:
  // For labels at the first of these stops, which have the others ahead.
  CompletionBound(const PricingProblem& problem, std::span<const Trunk::Stop> stops, WorkClock& clock);

  // For vans that serve all of `owed` and any of `available`, with at most so much freight. Prohibitive if
  // there are none. It stops improving once it has reached `enough`.
  [[nodiscard]] Price operator()(CustomerSet available, CustomerSet owed, Load room, Price enough) const;

  // Of the listed vans of the first stop: the least slack of those that begin with the prefix, and the slack
  // of the one that is no more than it. Prohibitive if there is none.
  [[nodiscard]] Price least_slack(int prefix) const { return least_slacks_[prefix]; }
  [[nodiscard]] Price own_slack(int prefix) const { return own_slacks_[prefix]; }

  // Must come before these two. Most truck routes are ruled out without it.
  void measure_slacks(Direction direction, WorkClock& clock);

 private:
  void share_by_roads(std::span<const Trunk::Stop> stops);
  void share_by_vans(std::span<const Trunk::Stop> stops, WorkClock& clock);
  [[nodiscard]] Price knapsack(CustomerSet available, Load room, Price enough, int splits) const;

  const PricingProblem* problem_;
  Trunk::Stop stop_;
  CustomerSet servable_;
  std::vector<Price> shares_;
  std::vector<int> by_score_;  // those of negative share, the lowest share per demand first
  std::vector<Price> least_slacks_;
  std::vector<Price> own_slacks_;
};

}  // namespace echelon::routing::tour_tree
