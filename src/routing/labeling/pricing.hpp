// Pricing: the van routes of most negative reduced cost, and a proof that none is lower.
//
// A label dominates another at the same customer if it is no later, no heavier, remembers no more, and is
// cheaper by the penalties that it may yet pay first. A quick pass that ignores the memories comes first; the
// exact pass runs only when that finds little.
#pragma once

#include <cstdint>
#include <vector>

#include "base/workers.hpp"
#include "routing/labeling/graph.hpp"
#include "routing/labeling/neighbourhoods.hpp"
#include "routing/labeling/prices.hpp"
#include "routing/labeling/route_list.hpp"

namespace echelon::routing {

struct PricedRoutes {
  RouteList routes;
  std::vector<Price> prices;

  // At most zero, and at most the reduced cost of every elementary route.
  Price lowest = 0;

  void push_back(const RouteView& route, Price price);
  void append(const PricedRoutes& other);

  // The `count` cheapest routes that lie below `threshold`.
  [[nodiscard]] RouteList cheapest(int count, Price threshold) const;
};

struct PricingSettings {
  bool quick_pass = true;
  bool use_vectors = true;

  // Per satellite. Beyond it a pass gives up, and `lowest` falls back on the completion bounds.
  int max_labels = 2'000'000;
};

// Returns for each satellite and first customer the best route found. Prices above `-tolerance` count as zero
// in deciding whether the quick pass has found enough.
[[nodiscard]] PricedRoutes price_routes(const Formulation& formulation, const Graph& graph,
                                        const Neighbourhoods& neighbourhoods, const Prices& prices,
                                        Price tolerance, const PricingSettings& settings,
                                        const Workers& workers, WorkClock& clock);

}  // namespace echelon::routing
