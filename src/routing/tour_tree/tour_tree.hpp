// A tour tree is one truck route with all the van routes that load from it (Dellaert, Dashty Saridarq, Van
// Woensel and Crainic 2016, section 4). It keeps every window and capacity by itself, so any tour trees that
// partition the customers are a plan.
#pragma once

#include <span>
#include <vector>

#include "routing/plan.hpp"
#include "routing/tour_tree/customer_set.hpp"
#include "routing/trucks/truck_catalog.hpp"

namespace echelon::routing::tour_tree {

// A truck route, as its vans see it.
struct Trunk {
  struct Stop {
    int satellite = 0;
    Time ready;  // when vans can leave

    // Whether a tree without a van here has a better truck route. If not, the stop may be a short cut.
    bool needs_van = false;
  };

  TruckRoute route;
  Cost cost;
  std::vector<Stop> stops;  // in the order of the route, without those that come too late for any van
};

// The catalog must be complete. Throws LimitReached.
[[nodiscard]] std::vector<Trunk> trunks_of(const Network& network, const TruckCatalog& catalog,
                                           WorkClock& clock);

struct TourTree {
  TourTree(const Network& network, TruckRoute truck_route, std::vector<VanRoute> van_routes);

  [[nodiscard]] CustomerSet served_from(int satellite) const;

  TruckRoute truck;
  std::vector<VanRoute> vans;
  CustomerSet customers;
  Cost cost;
};

[[nodiscard]] std::vector<TourTree> trees_of(const Network& network, const Plan& plan);

// Adds the vehicles of the tree.
void plant(const Network& network, const TourTree& tree, Plan& plan);

}  // namespace echelon::routing::tour_tree
