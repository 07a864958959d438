// The graph of one satellite under one set of prices, with completion bounds.
//
// Routes are built backwards, so a partial route is a tail: from some customer to the end. Its completion
// bound is the least price of any head that could lead to it, by a dynamic program over (customer, load of
// the tail) that ignores penalties and repeated visits, and sees time windows only one arc at a time.
#pragma once

#include <span>
#include <vector>

#include "base/work_clock.hpp"
#include "routing/formulation.hpp"
#include "routing/labeling/graph.hpp"
#include "routing/labeling/prices.hpp"

namespace echelon::routing {

class PricedGraph {
 public:
  // A step backwards, to the customer served before.
  struct Arc {
    Price price;  // of the road and of that visit
    Time lead;    // its service and the drive
    int from;
    int bound_offset;  // see completion_bound
  };

  struct Vertex {
    Price start = prohibitive;  // of the van and the road from the satellite
    Price end = prohibitive;    // of the visit and the road back
    int first_arc = 0;
  };

  PricedGraph(const Formulation& formulation, const Graph& graph, const Prices& prices, int satellite,
              WorkClock& clock);

  [[nodiscard]] const Vertex& vertex(int customer) const { return vertices_[customer]; }
  [[nodiscard]] std::span<const Arc> arcs_into(int customer) const {
    return {arcs_.data() + vertices_[customer].first_arc, arcs_.data() + vertices_[customer + 1].first_arc};
  }

  // For a tail that starts at the customer and holds these units.
  [[nodiscard]] Price completion_bound(int customer, int units) const {
    return bounds_[customer * row_width_ + (units >> unit_shift_)];
  }

  // For a tail of these units, once it is extended by an arc: read the result at the arc's `bound_offset`.
  [[nodiscard]] const Price* completion_bounds(int units) const {
    return bounds_.data() + (units >> unit_shift_);
  }

  // No elementary route has a lower reduced cost.
  [[nodiscard]] Price route_bound() const;

 private:
  void price_roads(const Graph& graph, const Prices& prices);
  void bound_completions(const Prices& prices, WorkClock& clock);
  bool relax_load_step(int step);

  const Formulation& formulation_;
  int satellite_;
  int unit_shift_ = 0;  // the bounds count load in steps of 2^unit_shift_ units
  int top_step_ = 0;
  int row_width_ = 0;  // steps past the top hold `prohibitive`, which spares the capacity test
  std::vector<Vertex> vertices_;
  std::vector<Arc> arcs_;
  std::vector<Price> bounds_;
};

}  // namespace echelon::routing
