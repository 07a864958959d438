#include "routing/labeling/prices.hpp"

namespace echelon::routing {

Prices::Prices(const Formulation& formulation, PriceScale price_scale, Cost cost_ceiling)
    : customer_count(formulation.customer_count()),
      scale(price_scale),
      ceiling(cost_ceiling),
      van(formulation.satellite_count()),
      visit(formulation.satellite_count(), std::vector<Price>(customer_count)) {
  for (int satellite = 0; satellite < formulation.satellite_count(); ++satellite) {
    per_unit.emplace_back(formulation.trucks().ready_times(satellite).size());
  }
}

Price& Prices::arc(int from, int to) {
  arcs.resize(static_cast<std::size_t>(customer_count) * customer_count);
  return arcs[to * customer_count + from];
}

}  // namespace echelon::routing
