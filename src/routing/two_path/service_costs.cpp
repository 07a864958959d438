#include "routing/two_path/service_costs.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "routing/master/lagrangian.hpp"

namespace echelon::routing::two_path {
namespace {

constexpr int max_new_routes = 60;

// Vans alone. A dear asset stands in for the van of each customer, so that the master is always feasible.
Formulation without_trucks(const Formulation& formulation, WorkClock& clock) {
  FirstEchelon first{formulation.levels(), {}, std::nullopt};
  for (int customer = 0; customer < formulation.customer_count(); ++customer)
    first.assets.push_back({.cost = formulation.cost_ceiling(), .limit = 2, .customer = customer});
  return {formulation.network(), std::move(first), clock};
}

// By customer. No route costs less than the sum over its customers, whatever the accuracy of the simplex.
std::vector<Wide> duals_at(const std::vector<carriers::Terminus>& termini, const Formulation& vans,
                           Cost ceiling, const carriers::LeastTimes& least_times, const Workers& workers,
                           WorkClock& clock) {
  const int count = vans.customer_count();
  MasterImage image;
  image.asset_limits.assign(count, 2);
  Master master(vans, std::move(image), ceiling, clock);
  std::vector<int> stand_ins(count);
  std::iota(stand_ins.begin(), stand_ins.end(), 0);
  master.add_assets(stand_ins, clock);

  const Graph graph(vans);
  const Neighbourhoods elementary = Neighbourhoods::complete(count);
  while (master.solve(clock) == lp::Status::optimal) {
    const Lagrangian lagrangian(master, ceiling, clock);
    const Prices& prices = lagrangian.prices();
    const PricedRoutes priced =
        label_forwards({vans, least_times, graph, elementary, prices}, termini, workers, clock);
    if (master.add_routes(priced.cheapest(max_new_routes, -lagrangian.tolerance()), clock) > 0) continue;
    std::vector<Wide> duals;
    for (const Price visit : prices.visit.front())
      duals.push_back(-prices.scale.ticks_up(visit - priced.lowest));
    return duals;
  }
  return std::vector<Wide>(count);
}

}  // namespace

ServiceCosts service_costs(const Formulation& formulation, const TruckCatalog& catalog,
                           const carriers::LeastTimes& least_times, const Workers& workers,
                           WorkClock& clock) {
  const Formulation vans = without_trucks(formulation, clock);
  const auto duals_of = [&](const std::vector<carriers::Terminus>& termini) {
    return duals_at(termini, vans, formulation.cost_ceiling(), least_times, workers, clock);
  };
  const carriers::Origin earliest{0, std::vector<carriers::Fare>(formulation.customer_count())};
  std::vector<carriers::Terminus> termini;
  CostTable costs(catalog.size(), std::vector<Wide>(formulation.customer_count(), out_of_reach));
  for (int satellite = 0; satellite < formulation.satellite_count(); ++satellite) {
    if (formulation.levels().top(TruckRole::delivery, satellite) < 0) continue;
    termini.push_back({satellite, {earliest}, {}});
    const std::vector<Wide> duals = duals_of({termini.back()});
    for (int customer = 0; customer < formulation.customer_count(); ++customer) {
      const int level = formulation.top_level(TruckRole::delivery, satellite, customer);
      for (int truck = 0; truck < catalog.size(); ++truck) {
        if (catalog[truck].supplies(satellite, level))
          costs[truck][customer] = std::min(costs[truck][customer], duals[customer]);
      }
    }
  }
  const std::vector<Wide> duals = duals_of(termini);
  return {std::move(costs), std::accumulate(duals.begin(), duals.end(), Wide{0})};
}

}  // namespace echelon::routing::two_path
