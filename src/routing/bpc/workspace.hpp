// What the hooks of one lane share: the node being solved, and the constant data of the search.
#pragma once

#include <limits>
#include <optional>
#include <utility>

#include "base/workers.hpp"
#include "bnb/node.hpp"
#include "routing/bpc/settings.hpp"
#include "routing/certificate/witness.hpp"
#include "routing/formulation.hpp"
#include "routing/labeling/graph.hpp"
#include "routing/labeling/neighbourhoods.hpp"
#include "routing/labeling/route_pool.hpp"
#include "routing/master/lagrangian.hpp"
#include "routing/master/linkage.hpp"
#include "routing/master/master.hpp"

namespace echelon::routing {

// The van routes that a node may still use: those of the pool if there is one, else those of the graph.
struct RouteDomain {
  Graph graph;
  Neighbourhoods neighbourhoods;
  std::optional<RoutePool> pool;

  // The smallest gap at which enumeration has been tried on the way to this node.
  double failed_gap = std::numeric_limits<double>::infinity();

  // Whether a node on the way to this one has had its rounds of cuts.
  bool is_cut = false;
};

// The work of a lane on all its nodes. Each node has a clock of its own.
class LaneWork {
 public:
  std::int64_t until_now(const bnb::Node& node) {
    if (std::exchange(node_number_, node.number()) != node.number()) earlier_nodes_ += this_node_;
    this_node_ = node.clock().spent();
    return earlier_nodes_ + this_node_;
  }

 private:
  std::int64_t node_number_ = -1;
  std::int64_t earlier_nodes_ = 0;
  std::int64_t this_node_ = 0;
};

struct Workspace {
  const Linkage& linkage;
  const Neighbourhoods& first_neighbourhoods;
  const BpcSettings& settings;
  const Workers& workers;

  const Formulation& formulation = linkage.formulation();
  RouteDomain domain{Graph(formulation), first_neighbourhoods, std::nullopt};
  std::optional<Master> master = std::nullopt;

  // Of the last round of pricing.
  std::optional<Lagrangian> lagrangian = std::nullopt;

  LaneWork work{};

  // Present if the search writes a certificate.
  std::optional<Witness> witness = std::nullopt;

  // Also closes the satellite that depends on the asset, if the limit is zero.
  void limit_asset(int asset, int limit, WorkClock& clock);

  // Bans the routes that the graph does not allow.
  void keep_to_graph(WorkClock& clock);

  // These look at the last solution of the master. While the design is fractional, one branch gains more than
  // any work on the routes, so we neither cut nor enumerate.
  [[nodiscard]] bool has_long_routes() const;
  [[nodiscard]] bool has_fractional_design() const;

  [[nodiscard]] PricingProblem pricing_problem() const {
    return {formulation,
            domain.graph,
            domain.neighbourhoods,
            lagrangian->prices(),
            {.quick_pass = settings.quick_pricing,
             .rough_pass = has_long_routes(),
             .use_vectors = settings.simd,
             .head_start = settings.head_start,
             .lists_twins = witness.has_value()}};
  }

  // False after a numerical failure, which leaves the node unresolved.
  [[nodiscard]] bool is_solved() const { return master->status() == lp::Status::optimal; }
};

// The node's cutoff in ticks, rounded up.
[[nodiscard]] inline Cost ceiling_of(const bnb::Node& node) {
  const Cost nearest = Cost::of(node.cutoff());
  return nearest + Cost::from_ticks(1 + (nearest.ticks() >> 50));
}

}  // namespace echelon::routing
