#include "routing/labeling/route_list.hpp"

#include <algorithm>

#include "base/random.hpp"

namespace echelon::routing {

bool RouteView::is_elementary() const {
  for (auto stop = customers.begin(); stop != customers.end(); ++stop) {
    if (std::find(customers.begin(), stop, *stop) != stop) return false;
  }
  return true;
}

std::uint64_t RouteView::hash() const {
  std::uint64_t word = mix(mix(satellite) + level.pickup);
  for (const Stop customer : customers) word = mix(word + customer);
  for (const Stop truck : carriers) word = mix(word + truck);
  return word;
}

std::optional<ByRole<int>> best_levels(const Formulation& formulation, const VanRoute& route,
                                       int pickup_level) {
  const Network& network = formulation.network();
  const Levels& levels = formulation.levels();
  const int satellite = route.satellite;
  const std::optional<Time> departure =
      latest_departure(network, route, -levels.time(TruckRole::pickup, satellite, pickup_level));
  const int level = departure ? levels.level_by(TruckRole::delivery, satellite, *departure) : -1;
  if (level < 0) return std::nullopt;
  if (pickup_level == levels.top(TruckRole::pickup, satellite)) return {{level, pickup_level}};
  const Time back = earliest_return(network, route, levels.time(TruckRole::delivery, satellite, level));
  return {{level, levels.level_by(TruckRole::pickup, satellite, -back)}};
}

void RouteList::push_back(const RouteView& route) {
  const auto narrow = [](const ByRole<int>& pair) {
    return ByRole<std::uint16_t>{static_cast<std::uint16_t>(pair.delivery),
                                 static_cast<std::uint16_t>(pair.pickup)};
  };
  heads_.push_back({route.cost, static_cast<std::uint32_t>(stops_.size()), narrow(route.level),
                    static_cast<std::uint16_t>(route.customers.size()),
                    static_cast<std::uint16_t>(route.satellite),
                    static_cast<std::uint16_t>(!route.carriers.empty()), narrow(route.units)});
  stops_.insert(stops_.end(), route.customers.begin(), route.customers.end());
  stops_.insert(stops_.end(), route.carriers.begin(), route.carriers.end());
}

void RouteList::append(const RouteList& routes) {
  for (int index = 0; index < routes.size(); ++index) push_back(routes[index]);
}

void RouteList::push_back_if_feasible(const Formulation& formulation, const VanRoute& route,
                                      int pickup_level) {
  const std::optional<ByRole<int>> level = best_levels(formulation, route, pickup_level);
  if (!level) return;
  ByRole<int> units;
  for (const int customer : route.customers) {
    for (const TruckRole role : roles) units[role] += formulation.units(customer)[role];
  }
  if (std::max(units.delivery, units.pickup) > formulation.van_units()) return;
  const std::vector<Stop> stops(route.customers.begin(), route.customers.end());
  push_back({stops, route.satellite, *level, units, cost_of(formulation.network(), route)});
}

}  // namespace echelon::routing
