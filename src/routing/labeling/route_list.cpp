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
  std::uint64_t word = mix(satellite);
  for (const Stop customer : customers) word = mix(word + customer);
  return word;
}

void RouteList::push_back(const RouteView& route) {
  heads_.push_back({route.cost, static_cast<std::uint32_t>(stops_.size()), route.level,
                    static_cast<std::uint16_t>(route.customers.size()),
                    static_cast<std::uint16_t>(route.satellite), static_cast<std::uint16_t>(route.units)});
  stops_.insert(stops_.end(), route.customers.begin(), route.customers.end());
}

void RouteList::append(const RouteList& routes) {
  for (int index = 0; index < routes.size(); ++index) push_back(routes[index]);
}

void RouteList::push_back_if_feasible(const Formulation& formulation, const VanRoute& route) {
  const Network& network = formulation.network();
  const std::optional<Time> departure = latest_departure(network, route, network.horizon());
  if (!departure || !fits_in_van(network, route)) return;
  const int level = formulation.trucks().van_level(route.satellite, *departure);
  if (level < 0) return;
  const std::vector<Stop> stops(route.customers.begin(), route.customers.end());
  int units = 0;
  for (const int customer : route.customers) units += formulation.units(customer);
  push_back({stops, route.satellite, level, units, cost_of(network, route)});
}

}  // namespace echelon::routing
