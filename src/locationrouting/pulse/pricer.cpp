#include "locationrouting/pulse/pricer.hpp"

#include <algorithm>

#include "routing/bpc/pricer.hpp"

namespace echelon::locationrouting {

using routing::Lagrangian;
using routing::RouteList;

bool PulsePricer::price(bnb::Node& node) {
  const routing::Master& master = *workspace_->master;
  if (!workspace_->is_solved() && master.status() != lp::Status::infeasible) return false;
  Lagrangian& lagrangian = workspace_->lagrangian.emplace(master, routing::ceiling_of(node), node.clock());
  RouteList routes;
  if (can_smooth(node)) routes = price_smoothed(node);
  if (routes.empty() && !node.is_pruned()) {
    std::vector<double> duals;
    if (workspace_->is_solved()) duals.assign(master.lp().duals().begin(), master.lp().duals().end());
    routes = price_with(lagrangian, std::move(duals), node);
  }
  return !node.is_pruned() && add_columns(*workspace_, routes, node.clock());
}

bool PulsePricer::can_smooth(const bnb::Node& node) const {
  return settings_.smoothing > 0 && workspace_->is_solved() && centre_.node == node.number() &&
         size_of(centre_.multipliers) == workspace_->master->lp().row_count();
}

// Empty after a mispricing.
RouteList PulsePricer::price_smoothed(bnb::Node& node) {
  const routing::Master& master = *workspace_->master;
  const double weight = std::min(settings_.smoothing, 1.0);
  std::vector<double> blend = centre_.multipliers;
  for (int row = 0; row < size_of(blend); ++row)
    blend[row] = weight * blend[row] + (1 - weight) * master.lp().duals()[row];
  Lagrangian smoothed(master, blend, routing::ceiling_of(node), node.clock());
  RouteList routes = price_with(smoothed, std::move(blend), node);

  const Lagrangian& actual = *workspace_->lagrangian;
  for (int index = 0; index < routes.size(); ++index) {
    if (price_of(workspace_->formulation, actual.prices(), routes[index]) < -actual.tolerance())
      return routes;
  }
  return {};
}

RouteList PulsePricer::price_with(Lagrangian& lagrangian, std::vector<double> multipliers, bnb::Node& node) {
  Round round;
  if (settings_.reduced_arcs > 0) round = price_all(lagrangian, Arcs::reduced, node.clock());
  if (round.routes.empty()) round = price_all(lagrangian, Arcs::all, node.clock());

  lagrangian.set_lowest_route_price(round.lowest);
  if (round.arcs == Arcs::all) node.raise_bound(lagrangian.bound().units());
  if (centre_.node != node.number() || centre_.multipliers.size() != multipliers.size() ||
      lagrangian.bound() >= centre_.bound)
    centre_ = {node.number(), std::move(multipliers), lagrangian.bound()};
  return std::move(round.routes);
}

PulsePricer::Round PulsePricer::price_all(const Lagrangian& lagrangian, Arcs arcs, WorkClock& clock) const {
  std::vector<Round> rounds(workspace_->formulation.satellite_count());
  workers_.for_each(size_of(rounds), clock, [&](int satellite, WorkClock& own_clock) {
    rounds[satellite] = price_satellite(lagrangian, arcs, satellite, own_clock);
  });
  Round all{{}, 0, arcs};
  for (const Round& round : rounds) {
    all.routes.append(round.routes);
    all.lowest = std::min(all.lowest, round.lowest);
  }
  return all;
}

// A closed satellite serves no customer in the node's graph. A scaled search that finds nothing was exact.
PulsePricer::Round PulsePricer::price_satellite(const Lagrangian& lagrangian, Arcs arcs, int satellite,
                                                WorkClock& clock) const {
  Subproblem subproblem(workspace_->formulation, workspace_->domain.graph, lagrangian.prices(), satellite,
                        windows_[satellite], clock);
  if (arcs == Arcs::reduced) subproblem.reduce(settings_.reduced_arcs);
  Pulse pulse(subproblem, settings_.time_steps, clock);
  if (arcs == Arcs::all && settings_.bound_scaling > 1) {
    Round round = to_round(lagrangian, satellite, pulse.search(settings_.bound_scaling));
    if (!round.routes.empty() || round.lowest == 0) return round;
  }
  return to_round(lagrangian, satellite, pulse.search(1));
}

PulsePricer::Round PulsePricer::to_round(const Lagrangian& lagrangian, int satellite,
                                         const PulseResult& result) const {
  const routing::Formulation& formulation = workspace_->formulation;
  Round round{{}, result.lowest};
  for (const std::vector<int>& customers : result.routes) {
    RouteList route;
    route.push_back_if_feasible(formulation, {satellite, customers});
    if (workspace_->master->lacks_any(route) &&
        price_of(formulation, lagrangian.prices(), route[0]) < -lagrangian.tolerance())
      round.routes.append(route);
  }
  return round;
}

}  // namespace echelon::locationrouting
