#include "routing/tour_tree/pricer.hpp"

#include <algorithm>
#include <utility>

#include "routing/tour_tree/labeling.hpp"

namespace echelon::routing::tour_tree {

TreePricer::TreePricer(std::shared_ptr<TreeMaster> master, std::vector<Trunk> trunks,
                       const Settings& settings, WorkClock& clock)
    : master_(std::move(master)),
      trunks_(std::move(trunks)),
      vans_(list_vans(master_->network(), trunks_, settings.bound_labels, clock)),
      settings_(settings) {}

bool TreePricer::price(bnb::Node& node) { return master_->is_solved() && price_with(settings_, node); }

bool TreePricer::price_with(const Settings& settings, bnb::Node& node) {
  const Duals duals = master_->duals();
  const PricingProblem problem(master_->network(), master_->rules(), vans_, duals, node.clock());
  PricedTrees found = price_trees(problem, trunks_, settings, TreeMaster::tolerance(), node.clock());
  std::rotate(trunks_.begin(), trunks_.begin() + found.searched_trunks, trunks_.end());
  if (found.is_exact) node.raise_bound(lagrangian_bound(duals, found.lowest).units());
  if (node.is_pruned()) return false;
  bool has_added = false;
  for (PricedTree& priced : found.trees)
    has_added = master_->add(std::move(priced.tree), node.clock()) || has_added;
  if (has_added || found.is_exact) return has_added;

  // Rounding has left trees of the master slightly negative, and labeling has stopped at those.
  Settings to_the_end = settings;
  to_the_end.patience = 0;
  return price_with(to_the_end, node);
}

// Only plans below the ceiling count. Each of their trees serves a customer, and pays for a truck and a van.
Cost TreePricer::lagrangian_bound(const Duals& duals, Price lowest) const {
  const Network& network = master_->network();
  Cost cheapest_truck = duals.ceiling;
  for (const Trunk& trunk : trunks_) cheapest_truck = std::min(cheapest_truck, trunk.cost);
  const std::int64_t least_cost = (cheapest_truck + network.van_fixed_cost()).ticks();
  std::int64_t most_trees = network.customer_count();
  if (least_cost > 0) most_trees = std::min(most_trees, duals.ceiling.ticks() / least_cost);
  Wide bound = Wide{most_trees} * lowest;
  for (const Price dual : duals.by_customer) bound += dual;
  const Wide ticks = duals.scale.ticks_up(std::max<Wide>(bound, 0));
  return Cost::from_ticks(static_cast<std::int64_t>(std::min<Wide>(ticks, duals.ceiling.ticks())));
}

}  // namespace echelon::routing::tour_tree
