#include "routing/bpc/pricer.hpp"

#include <algorithm>

#include "routing/labeling/pricing.hpp"

namespace echelon::routing {
namespace {

// More columns per round mean fewer rounds, but slower pivots.
constexpr int max_new_routes = 150;
constexpr int max_new_trucks = 10;

// Above this many columns per row, those of highest reduced cost leave.
constexpr int crowded_columns_per_row = 12;

PricedRoutes price_vans(const Workspace& workspace, const Lagrangian& lagrangian, WorkClock& clock) {
  if (workspace.domain.pool) return workspace.domain.pool->price(lagrangian.prices(), 0, clock);
  const PricingSettings settings{.quick_pass = workspace.settings.quick_pricing,
                                 .use_vectors = workspace.settings.simd};
  return price_routes(workspace.formulation, workspace.domain.graph, workspace.neighbourhoods,
                      lagrangian.prices(), lagrangian.tolerance(), settings, workspace.workers, clock);
}

int add_cheapest_trucks(Master& master, const Lagrangian& lagrangian, WorkClock& clock) {
  std::vector<int> trucks;
  for (int truck = 0; truck < master.formulation().trucks().size(); ++truck) {
    if (lagrangian.truck_price(truck) < -lagrangian.tolerance() && !master.has_truck(truck))
      trucks.push_back(truck);
  }
  std::ranges::stable_sort(trucks, {}, [&](int truck) { return lagrangian.truck_price(truck); });
  trucks.resize(std::min(max_new_trucks, size_of(trucks)));
  return master.add_trucks(trucks, clock);
}

}  // namespace

bool ColumnPricer::price(bnb::Node& node) {
  Master& master = *workspace_->master;
  if (!workspace_->is_solved() && master.status() != lp::Status::infeasible) return false;
  Lagrangian& lagrangian = workspace_->lagrangian.emplace(master, ceiling_of(node), node.clock());
  const PricedRoutes priced = price_vans(*workspace_, lagrangian, node.clock());
  lagrangian.set_lowest_route_price(priced.lowest);
  node.raise_bound(lagrangian.bound().units());
  if (node.is_pruned()) return false;

  const RouteList routes = priced.cheapest(max_new_routes, -lagrangian.tolerance());
  const int room = crowded_columns_per_row * master.lp().row_count();
  const bool is_crowded = workspace_->is_solved() && !routes.empty() && master.lp().column_count() > room;
  if (is_crowded) master.drop_spare_columns(room / 2, node.clock());
  const int added =
      add_cheapest_trucks(master, lagrangian, node.clock()) + master.add_routes(routes, node.clock());
  return added > 0 || is_crowded;
}

}  // namespace echelon::routing
