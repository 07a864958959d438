#include "routing/bpc/reduction.hpp"

#include <algorithm>

#include "routing/labeling/narrowing.hpp"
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
  cap_assets(gap);
  std::optional<RoutePool>& pool = workspace_->domain.pool;
  if (!pool) {
    narrow_domain(gap, node);
    if (pool && strengthen_rows(node)) return true;
  }
  if (pool) {
    pool->keep_below(prices, gap, node.clock());
    const RoutePricer pricer(prices);
    master.ban_routes(
        [&](const RouteView& route) { return !route.is_elementary() || pricer.price(route, gap) >= gap; });
  }
  const std::int64_t pivots = master.lp().iterations();
  master.solve(node.clock());
  return master.lp().iterations() != pivots || master.status() == lp::Status::infeasible;
}

void Reduction::cap_assets(Price gap) {
  Master& master = *workspace_->master;
  for (int asset = 0; asset < workspace_->formulation.asset_count(); ++asset) {
    const Price price = workspace_->lagrangian->asset_price(asset);
    if (price > 0 && gap / price < master.asset_limits()[asset])
      master.limit_asset(asset, static_cast<int>(gap / price));
  }
}

void Reduction::narrow_domain(Price gap, bnb::Node& node) {
  RouteDomain& domain = workspace_->domain;
  const double cost_gap = node.cutoff() - workspace_->lagrangian->bound().units();
  if (cost_gap > retry_share * domain.failed_gap) return;
  Narrowed narrowed = narrow(workspace_->pricing_problem(), gap, workspace_->settings.enumeration_labels,
                             workspace_->workers, node.clock());
  domain.graph = std::move(narrowed.graph);
  domain.failed_gap = cost_gap;
  if (narrowed.routes) domain.pool.emplace(std::move(*narrowed.routes));
  workspace_->master->ban_routes([&](const RouteView& route) { return !domain.graph.allows(route); });
}

// Returns whether it replaced the master.
bool Reduction::strengthen_rows(bnb::Node& node) {
  MasterImage image = workspace_->master->image();
  bool has_changed = false;
  for (MasterImage::RowSlot& slot : image.rows) {
    if (RowPointer stronger = slot.row->strengthened()) {
      slot.row = std::move(stronger);
      has_changed = true;
    }
  }
  if (!has_changed) return false;
  Master& master =
      workspace_->master.emplace(workspace_->formulation, std::move(image), ceiling_of(node), node.clock());
  master.ban_routes([](const RouteView& route) { return !route.is_elementary(); });
  return true;
}

}  // namespace echelon::routing
