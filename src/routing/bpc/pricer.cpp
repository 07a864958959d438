#include "routing/bpc/pricer.hpp"

#include <algorithm>

#include "routing/labeling/pricing.hpp"

namespace echelon::routing {
namespace {

// More columns per round mean fewer rounds, but slower pivots.
constexpr int max_new_routes = 150;
constexpr int max_new_assets = 10;

// Above this many columns per row, those of highest reduced cost leave.
constexpr int crowded_columns_per_row = 12;

PricedRoutes price_vans(const Workspace& workspace, bool may_be_quick, WorkClock& clock) {
  const Lagrangian& lagrangian = *workspace.lagrangian;
  if (workspace.domain.pool) return workspace.domain.pool->price(lagrangian.prices(), 0, clock);
  PricingProblem problem = workspace.pricing_problem();
  problem.settings.quick_pass = problem.settings.quick_pass && may_be_quick;
  return price_routes(problem, lagrangian.tolerance(), workspace.workers, clock);
}

int add_cheapest_assets(Master& master, const Lagrangian& lagrangian, WorkClock& clock) {
  std::vector<int> assets;
  for (int asset = 0; asset < master.formulation().asset_count(); ++asset) {
    if (lagrangian.asset_price(asset) < -lagrangian.tolerance() && !master.has_asset(asset))
      assets.push_back(asset);
  }
  std::ranges::stable_sort(assets, {}, [&](int asset) { return lagrangian.asset_price(asset); });
  assets.resize(std::min(max_new_assets, size_of(assets)));
  return master.add_assets(assets, clock);
}

}  // namespace

bool add_columns(Workspace& workspace, const RouteList& routes, WorkClock& clock) {
  Master& master = *workspace.master;
  const int room = crowded_columns_per_row * master.lp().row_count();
  const bool is_crowded = workspace.is_solved() && !routes.empty() && master.lp().column_count() > room;
  if (is_crowded) master.drop_spare_columns(room / 2, clock);
  const int assets = add_cheapest_assets(master, *workspace.lagrangian, clock);
  return assets + master.add_routes(routes, clock) > 0 || is_crowded;
}

bool ColumnPricer::price(bnb::Node& node) {
  Master& master = *workspace_->master;
  if (!workspace_->is_solved() && master.status() != lp::Status::infeasible) return false;
  Lagrangian& lagrangian = workspace_->lagrangian.emplace(master, ceiling_of(node), node.clock());
  PricedRoutes priced = price_vans(*workspace_, true, node.clock());

  // Rounding can leave routes of the master slightly negative, and these may have satisfied the quick pass.
  if (!priced.is_exact && !master.lacks_any(priced.cheapest(max_new_routes, -lagrangian.tolerance())))
    priced = price_vans(*workspace_, false, node.clock());
  lagrangian.set_lowest_route_price(priced.lowest);
  if (workspace_->witness) workspace_->witness->note_pricing(*workspace_, node);
  node.raise_bound(lagrangian.bound().units());
  if (node.is_pruned()) return false;
  return add_columns(*workspace_, priced.cheapest(max_new_routes, -lagrangian.tolerance()), node.clock());
}

}  // namespace echelon::routing
