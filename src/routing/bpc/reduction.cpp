#include "routing/bpc/reduction.hpp"

#include <algorithm>

#include "base/attempt.hpp"
#include "routing/labeling/narrowing.hpp"
#include "routing/labeling/route_pricer.hpp"

namespace echelon::routing {
namespace {

// After a failure, enumeration waits until the gap has shrunk to this share.
constexpr double retry_share = 0.75;

// Attempts that fail may take this share of a lane's work. Gaps of a size that has lately succeeded are
// exempt.
constexpr double failure_share = 0.2;

// One attempt may take this much more than all of its lane's work so far.
constexpr std::int64_t least_allowance = 200'000'000;

}  // namespace

bool Reduction::separate(bnb::Node& node) {
  if (!workspace_->is_solved()) return false;
  std::optional<Witness>& witness = workspace_->witness;
  // A bound of zero may stand for a lower one, which a certificate could not state.
  if (witness && workspace_->lagrangian->bound() == Cost()) return false;
  Master& master = *workspace_->master;
  const Prices& prices = workspace_->lagrangian->prices();
  const Price gap = workspace_->lagrangian->gap(std::min(prices.ceiling, ceiling_of(node)));
  cap_assets(gap, node.clock());
  std::optional<RoutePool>& pool = workspace_->domain.pool;
  const bool is_replaced = !pool && !workspace_->has_fractional_design() && narrow_domain(gap, node);
  if (pool && !is_replaced) {
    pool->keep_below(prices, gap, node.clock());
    const RoutePricer pricer(prices);
    master.ban_routes([&](const RouteView& route) { return pricer.price(route, gap) >= gap; });
  }
  if (witness) witness->note_reduction(*workspace_);
  if (is_replaced) return true;
  const std::int64_t pivots = master.lp().iterations();
  master.solve(node.clock());
  return master.lp().iterations() != pivots || master.status() == lp::Status::infeasible;
}

void Reduction::cap_assets(Price gap, WorkClock& clock) {
  Master& master = *workspace_->master;
  for (int asset = 0; asset < workspace_->formulation.asset_count(); ++asset) {
    const Price price = workspace_->lagrangian->asset_price(asset);
    if (price > 0 && gap / price < master.asset_limits()[asset])
      workspace_->limit_asset(asset, static_cast<int>(gap / price), clock);
  }
}

bool Reduction::narrow_domain(Price gap, bnb::Node& node) {
  RouteDomain& domain = workspace_->domain;
  const double cost_gap = node.cutoff() - workspace_->lagrangian->bound().units();
  if (cost_gap > retry_share * domain.failed_gap) return false;
  const std::int64_t work = workspace_->work.until_now(node);
  if (cost_gap > largest_success_ &&
      static_cast<double>(failed_work_) > failure_share * static_cast<double>(work))
    return false;
  Narrowed narrowed{domain.graph, std::nullopt};
  attempt(node.clock(), least_allowance + work, [&](WorkClock& clock) {
    narrowed = narrow(workspace_->pricing_problem(), gap, workspace_->settings.enumeration_labels,
                      workspace_->workers, clock);
  });
  // A verifier can list the routes within the gap again, but has no quick way to see that an arc is in none.
  if (narrowed.routes || !workspace_->witness) domain.graph = std::move(narrowed.graph);
  domain.failed_gap = cost_gap;
  largest_success_ = narrowed.routes ? std::max(largest_success_, cost_gap)
                                     : std::min(largest_success_, retry_share * cost_gap);
  if (!narrowed.routes) failed_work_ += workspace_->work.until_now(node) - work;
  workspace_->keep_to_graph(node.clock());
  return narrowed.routes && adopt_pool(std::move(*narrowed.routes), node);
}

// A pool needs no labels, so cuts can have their full strength.
bool Reduction::adopt_pool(RouteList routes, bnb::Node& node) {
  workspace_->domain.pool.emplace(std::move(routes));
  std::optional<Master>& master = workspace_->master;
  MasterImage image = master->image();
  bool is_stronger = false;
  for (MasterImage::RowSlot& slot : image.rows) {
    if (RowPointer stronger = slot.row->strengthened()) {
      slot.row = std::move(stronger);
      is_stronger = true;
    }
  }
  if (is_stronger) master.emplace(workspace_->formulation, std::move(image), ceiling_of(node), node.clock());
  master->ban_routes([](const RouteView& route) { return !route.is_elementary(); });
  return is_stronger;
}

}  // namespace echelon::routing
