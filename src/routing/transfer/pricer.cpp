#include "routing/transfer/pricer.hpp"

#include <algorithm>

#include "routing/bpc/pricer.hpp"

namespace echelon::routing::transfer {
namespace {

constexpr int max_new_routes = 150;

// Of the routes with a cycle, the cheapest so many teach the labels what to remember.
constexpr int max_lessons = 5;

}  // namespace

// Trucks that branching has ruled out start no label.
std::vector<carriers::Terminus> SatellitePricer::termini(WorkClock& clock) const {
  const Formulation& formulation = workspace_->formulation;
  std::vector<int> trucks;
  for (int truck = 0; truck < roster_.size(); ++truck) {
    if (workspace_->lagrangian->asset_price(truck) < prohibitive) trucks.push_back(truck);
  }
  std::vector<carriers::Terminus> result;
  result.reserve(formulation.satellite_count());
  for (int satellite = 0; satellite < formulation.satellite_count(); ++satellite)
    result.push_back(terminus_at(satellite, formulation, roster_, trucks, workspace_->lagrangian->prices()));
  clock.tick(std::int64_t{4} * size_of(result) * size_of(trucks) * formulation.customer_count());
  return result;
}

bool SatellitePricer::price(bnb::Node& node) {
  const Master& master = *workspace_->master;
  if (!workspace_->is_solved() && master.status() != lp::Status::infeasible) return false;
  Lagrangian& lagrangian = workspace_->lagrangian.emplace(master, ceiling_of(node), node.clock());
  RouteDomain& domain = workspace_->domain;
  const carriers::ForwardProblem problem{workspace_->formulation, least_times_, domain.graph,
                                         domain.neighbourhoods, lagrangian.prices()};
  const std::vector<carriers::Terminus> satellites = termini(node.clock());
  while (true) {
    const PricedRoutes priced = label_forwards(problem, satellites, workspace_->workers, node.clock());
    lagrangian.set_lowest_route_price(priced.lowest);
    node.raise_bound(lagrangian.bound().units());
    if (node.is_pruned()) return false;

    const RouteList negative = priced.cheapest(max_new_routes, -lagrangian.tolerance());
    RouteList columns;
    RouteList cyclic;
    for (int index = 0; index < negative.size(); ++index)
      (ng_sets_.allows(negative[index]) ? columns : cyclic).push_back(negative[index]);
    if (cyclic.empty() || master.lacks_any(columns)) return add_columns(*workspace_, columns, node.clock());
    for (int index = 0; index < std::min(max_lessons, cyclic.size()); ++index)
      domain.neighbourhoods.grow_against(cyclic[index], workspace_->formulation.customer_count());
  }
}

}  // namespace echelon::routing::transfer
