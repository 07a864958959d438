#include "routing/labeling/prices.hpp"

#include <algorithm>

namespace echelon::routing {

Prices::Prices(const Formulation& formulation, PriceScale price_scale, Cost cost_ceiling)
    : customer_count(formulation.customer_count()),
      scale(price_scale),
      ceiling(cost_ceiling),
      van(formulation.satellite_count()),
      visit(formulation.satellite_count(), std::vector<Price>(customer_count)),
      load_bands(formulation.satellite_count()) {
  for (int satellite = 0; satellite < formulation.satellite_count(); ++satellite) {
    per_unit.emplace_back(formulation.trucks().ready_times(satellite).size());
  }
}

Price& Prices::arc(int from, int to) {
  arcs.resize(static_cast<std::size_t>(customer_count) * customer_count);
  return arcs[to * customer_count + from];
}

void Prices::add_load_charges(int satellite, int top_level, const std::vector<int>& weights, Price price) {
  std::vector<LoadBand>& bands = load_bands[satellite];
  const auto place = std::ranges::lower_bound(bands, top_level, {}, &LoadBand::top_level);
  if (place == bands.end()) {
    bands.push_back({top_level, std::vector<Price>(weights.size())});
  } else if (place->top_level != top_level) {
    bands.insert(place, {top_level, place->by_units});
  }
  for (LoadBand& band : bands) {
    if (band.top_level > top_level) break;
    for (int units = 0; units < size_of(weights); ++units) band.by_units[units] += price * weights[units];
  }
}

}  // namespace echelon::routing
