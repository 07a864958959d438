// One round of column generation. The simplex only suggests the duals u, which are rounded to integers. For
// any u, a plan of at most k tour trees costs at least
//
//     sum of u  +  k * min(0, the lowest price of a tour tree),
//
// and a node is pruned only by this bound, after labeling has run to its end.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "routing/tour_tree/master.hpp"
#include "routing/tour_tree/settings.hpp"

namespace echelon::routing::tour_tree {

class TreePricer : public bnb::Pricer {
 public:
  // Throws LimitReached.
  TreePricer(std::shared_ptr<TreeMaster> master, std::vector<Trunk> trunks, const Settings& settings,
             WorkClock& clock);

  bool price(bnb::Node& node) override;

 private:
  bool price_with(const Settings& settings, bnb::Node& node);
  [[nodiscard]] Cost lagrangian_bound(const Duals& duals, Price lowest) const;

  std::shared_ptr<TreeMaster> master_;
  std::vector<Trunk> trunks_;  // each round goes on where the last has stopped
  std::optional<VanList> vans_;
  Settings settings_;
};

}  // namespace echelon::routing::tour_tree
