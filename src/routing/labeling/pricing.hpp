// Pricing: the van routes of most negative reduced cost, and a proof that none is lower.
//
// A quick pass on few arcs, with a lenient dominance, comes first; the exact pass runs only when
// that finds little.
#pragma once

#include <cstdint>
#include <vector>

#include "base/workers.hpp"
#include "routing/labeling/graph.hpp"
#include "routing/labeling/neighbourhoods.hpp"
#include "routing/labeling/priced_graph.hpp"
#include "routing/labeling/route_list.hpp"

namespace echelon::routing {

struct PricedRoutes {
  RouteList routes;
  std::vector<Price> prices;

  // At most zero, and at most the reduced cost of every elementary route.
  Price lowest = 0;

  // False if a quick pass had the last word somewhere.
  bool is_exact = true;

  void push_back(const RouteView& route, Price price);
  void append(const PricedRoutes& other);

  // The `count` cheapest routes that lie below `threshold`.
  [[nodiscard]] RouteList cheapest(int count, Price threshold) const;
};

struct PricingSettings {
  bool quick_pass = true;
  bool rough_pass = false;  // a second quick pass, on all arcs
  bool use_vectors = true;
  int head_start = 0;        // see TwoWaySearch
  bool lists_twins = false;  // see enumerate_routes

  // Per satellite and direction. Beyond it a pass gives up, and `lowest` falls back on the completion bounds.
  int max_labels = 2'000'000;
};

// What labeling reads at a node of the tree.
struct PricingProblem {
  const Formulation& formulation;
  const Graph& graph;
  const Neighbourhoods& neighbourhoods;
  const Prices& prices;
  PricingSettings settings;

  [[nodiscard]] Subproblem at(int satellite) const { return {formulation, graph, prices, satellite}; }
};

// Returns up to three routes for each satellite and customer. Prices above `-tolerance` count as zero in
// deciding whether the quick pass has found enough.
[[nodiscard]] PricedRoutes price_routes(const PricingProblem& problem, Price tolerance,
                                        const Workers& workers, WorkClock& clock);

}  // namespace echelon::routing
