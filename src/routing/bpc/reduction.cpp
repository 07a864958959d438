#include "routing/bpc/reduction.hpp"

#include <algorithm>

#include "routing/labeling/enumeration.hpp"
#include "routing/labeling/route_pricer.hpp"

namespace echelon::routing {
namespace {

// After a failure, enumeration waits until the gap has shrunk to this share.
constexpr double retry_share = 0.75;

}  // namespace

bool Reduction::separate(bnb::Node& node) {
  if (!workspace_->is_solved()) return false;
  Master& master = *workspace_->master;
  const Prices& prices = workspace_->lagrangian->prices();
  const Price gap = workspace_->lagrangian->gap(std::min(prices.ceiling, ceiling_of(node)));
  cap_trucks(gap);
  std::optional<RoutePool>& pool = workspace_->domain.pool;
  if (pool) {
    pool->keep_below(prices, gap, node.clock());
  } else {
    try_enumeration(gap, node);
  }
  if (pool) {
    const RoutePricer pricer(prices);
    master.ban_routes(
        [&](const RouteView& route) { return !route.is_elementary() || pricer.price(route, gap) >= gap; });
  }
  const std::int64_t pivots = master.lp().iterations();
  master.solve(node.clock());
  return master.lp().iterations() != pivots || master.status() == lp::Status::infeasible;
}

void Reduction::cap_trucks(Price gap) {
  Master& master = *workspace_->master;
  for (int truck = 0; truck < workspace_->formulation.trucks().size(); ++truck) {
    const Price price = workspace_->lagrangian->truck_price(truck);
    if (price > 0 && gap / price < master.truck_limits()[truck])
      master.limit_truck(truck, static_cast<int>(gap / price));
  }
}

void Reduction::try_enumeration(Price gap, bnb::Node& node) {
  RouteDomain& domain = workspace_->domain;
  const double cost_gap = node.cutoff() - workspace_->lagrangian->bound().units();
  const int max_labels = workspace_->settings.enumeration_labels;
  if (max_labels == 0 || cost_gap > retry_share * domain.failed_gap) return;
  std::optional<RouteList> routes =
      enumerate_routes(workspace_->formulation, domain.graph, workspace_->lagrangian->prices(), gap,
                       max_labels, workspace_->workers, node.clock());
  if (routes) {
    domain.pool.emplace(std::move(*routes));
  } else {
    domain.failed_gap = cost_gap;
  }
}

}  // namespace echelon::routing
