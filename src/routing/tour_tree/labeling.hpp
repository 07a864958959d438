// The two labeling algorithms that the paper compares. *Depth-first* extends forward labels, always the one
// of the lowest bound first, and so has whole tour trees early. *Bidirectional* extends labels breadth-first
// from both ends of the truck route until the truck is half full, and merges them at a customer.
#pragma once

#include <span>
#include <vector>

#include "routing/tour_tree/pricing_problem.hpp"
#include "routing/tour_tree/settings.hpp"

namespace echelon::routing::tour_tree {

struct PricedTree {
  TourTree tree;
  Price price;
};

struct PricedTrees {
  std::vector<PricedTree> trees;  // the cheapest first; no two have the same customers
  Price lowest = 0;
  bool is_exact = true;  // whether no tour tree has a price below `lowest`
  int searched_trunks = 0;
};

// Searches the truck routes in order. Returns only trees with a price below -tolerance. Throws LimitReached.
[[nodiscard]] PricedTrees price_trees(const PricingProblem& problem, std::span<const Trunk> trunks,
                                      const Settings& settings, Price tolerance, WorkClock& clock);

}  // namespace echelon::routing::tour_tree
