#include "routing/two_path/assignment_bound.hpp"

#include <algorithm>

#include "lp/simplex.hpp"

namespace echelon::routing::two_path {
namespace {

// The ceiling is this much in the costs of the LP.
constexpr double lp_ceiling = 4096;

// By the truck's place in the configuration. Overloading is allowed at a toll that no plan can afford.
std::vector<Wide> best_tolls(const Formulation& formulation, const ServiceCosts& service_costs,
                             const std::vector<int>& trucks, Cost ceiling, WorkClock& clock) {
  const int customers = formulation.customer_count();
  const double ticks_per_lp_cost = static_cast<double>(ceiling.ticks()) / lp_ceiling;
  std::vector<lp::Row> rows(customers, lp::Row{1, 1, {}});
  std::vector<lp::Column> columns;
  for (const int truck : trucks) {
    const lp::RowIndex capacity(size_of(rows));
    rows.push_back({-lp::infinity, static_cast<double>(formulation.truck_units()), {}});
    columns.push_back({lp_ceiling, 0, lp::infinity, {{capacity, -1}}});
    for (lp::RowIndex customer; customer < customers; ++customer) {
      const Wide cost = service_costs.by_truck[truck][customer];
      const double units = formulation.units(customer).delivery;
      if (cost == out_of_reach) continue;
      columns.push_back(
          {static_cast<double>(cost) / ticks_per_lp_cost, 0, 1, {{customer, 1}, {capacity, units}}});
    }
  }
  lp::Simplex lp;
  lp.add_rows(rows);
  lp.add_columns(columns);
  const lp::Status status = lp.solve(clock);
  if (status == lp::Status::stopped) throw LimitReached();
  std::vector<Wide> tolls(trucks.size());
  for (int place = 0; place < size_of(trucks) && status == lp::Status::optimal; ++place)
    tolls[place] =
        static_cast<Wide>(std::clamp(-lp.duals()[customers + place], 0.0, lp_ceiling) * ticks_per_lp_cost);
  return tolls;
}

Wide bound_of_vans(const Formulation& formulation, const ServiceCosts& service_costs,
                   const std::vector<int>& trucks, const std::vector<Wide>& tolls) {
  Wide bound = 0;
  for (const Wide toll : tolls) bound -= toll * formulation.truck_units();
  for (int customer = 0; customer < formulation.customer_count(); ++customer) {
    Wide least = out_of_reach;
    for (int place = 0; place < size_of(trucks); ++place) {
      least = std::min(least, service_costs.by_truck[trucks[place]][customer] +
                                  tolls[place] * formulation.units(customer).delivery);
    }
    bound += least;
  }
  return bound;
}

}  // namespace

Wide assignment_bound(const Formulation& formulation, const ServiceCosts& service_costs,
                      const Configuration& configuration, Cost ceiling, WorkClock& clock) {
  const std::vector<int>& trucks = configuration.trucks;
  Wide bound = bound_of_vans(formulation, service_costs, trucks,
                             best_tolls(formulation, service_costs, trucks, ceiling, clock));
  for (const int truck : trucks) bound += formulation.assets()[truck].cost.ticks();
  return std::max(bound, configuration.bound);
}

}  // namespace echelon::routing::two_path
