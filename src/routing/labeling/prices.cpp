#include "routing/labeling/prices.hpp"

#include <algorithm>

namespace echelon::routing {

std::span<LevelBands::Band> LevelBands::up_to(int top_level, int size) {
  auto place = std::ranges::lower_bound(bands_, top_level, {}, &Band::top_level);
  if (place == bands_.end()) {
    place = bands_.insert(place, {top_level, std::vector<Price>(size)});
  } else if (place->top_level != top_level) {
    place = bands_.insert(place, {top_level, place->charges});
  }
  return {bands_.begin(), place + 1};
}

Prices::Prices(const Formulation& formulation, PriceScale price_scale, Cost cost_ceiling)
    : customer_count(formulation.customer_count()),
      scale(price_scale),
      ceiling(cost_ceiling),
      van(formulation.satellite_count()),
      visit(formulation.satellite_count(), std::vector<Price>(customer_count)),
      early_visits(formulation.satellite_count()) {
  for (const TruckRole role : roles) {
    for (int satellite = 0; satellite < formulation.satellite_count(); ++satellite)
      loads[role].push_back({std::vector<Price>(formulation.levels().top(role, satellite) + 1), {}});
  }
}

Price& Prices::arc(int from, int to) {
  arcs.resize(static_cast<std::size_t>(customer_count) * customer_count);
  return arcs[to * customer_count + from];
}

}  // namespace echelon::routing
