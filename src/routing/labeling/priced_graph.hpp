// The graph of one satellite under one set of prices, as labels of one direction see it.
//
// Forward labels begin where the van loads, backward labels where it hands over its pickups. The role at
// their beginning is *near*, the other *far*. Backward times are negated latest starts, so in both directions
// time grows along a label and earlier is better.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/work_clock.hpp"
#include "routing/formulation.hpp"
#include "routing/labeling/completion_bounds.hpp"
#include "routing/labeling/graph.hpp"
#include "routing/labeling/prices.hpp"

namespace echelon::routing {

enum class Direction { forward, backward };

// What labeling reads at one satellite.
struct Subproblem {
  const Formulation& formulation;
  const Graph& graph;
  const Prices& prices;
  int satellite;
};

class PricedGraph {
 public:
  struct Arc {
    Price price;  // of the road and of the visit that it leads to
    Time lead;    // between the starts of the two services
    int to;
  };

  struct Vertex {
    Time earliest;
    Time latest;
    Load near_load;
    Load far_load;
    int near_units = 0;
    int far_units = 0;
    int first_arc = 0;
    bool is_served = false;
    Price visit = 0;            // at the top levels
    Price begin = prohibitive;  // of a label's first road and this visit
    Price end = prohibitive;    // of its last road
    Time begin_lead;
    Time end_lead;
  };

  // A near level at which labels may begin. Higher ones are later and cheaper.
  struct Origin {
    int level = 0;
    Time time;
    std::vector<Price> surcharges;  // by customer
  };

  // Pricing needs only the lowest of the levels that have the same prices.
  enum class Origins { by_price, all };

  PricedGraph(const Subproblem& subproblem, Direction direction, Origins origins, WorkClock& clock);

  [[nodiscard]] const Formulation& formulation() const { return formulation_; }
  [[nodiscard]] int satellite() const { return satellite_; }
  [[nodiscard]] bool is_forward() const { return near_ == TruckRole::delivery; }
  [[nodiscard]] TruckRole near_role() const { return near_; }
  [[nodiscard]] const LoadPrices& near_prices() const { return near_prices_; }
  [[nodiscard]] const LoadPrices& far_prices() const { return far_prices_; }
  [[nodiscard]] const std::vector<Origin>& origins() const { return origins_; }

  [[nodiscard]] const Vertex& vertex(int customer) const { return vertices_[customer]; }
  [[nodiscard]] std::span<const Arc> arcs_from(int customer) const {
    return {arcs_.data() + vertices_[customer].first_arc, arcs_.data() + vertices_[customer + 1].first_arc};
  }

  // The start of the customer's service. Having no deadline is no time, and does not grow.
  [[nodiscard]] Time arrive(int customer, Time time, Time lead) const {
    return std::max(vertices_[customer].earliest, time == -end_of_time ? time : time + lead);
  }

  // Holds only the `width` most promising arcs from each customer.
  [[nodiscard]] PricedGraph thinned(int width, WorkClock& clock) const;

  [[nodiscard]] const CompletionBounds& bounds() const { return bounds_; }

  // No elementary route has a lower reduced cost.
  [[nodiscard]] Price route_bound() const;

 private:
  void price_vertices(const Subproblem& subproblem);
  void price_arcs(const Subproblem& subproblem);
  void list_origins(const Prices& prices, Origins origins);

  const Formulation& formulation_;
  int satellite_;
  TruckRole near_;
  const LoadPrices& near_prices_;
  const LoadPrices& far_prices_;
  std::vector<Vertex> vertices_;
  std::vector<Arc> arcs_;
  std::vector<Origin> origins_;
  CompletionBounds bounds_;
};

}  // namespace echelon::routing
