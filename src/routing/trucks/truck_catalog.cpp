#include "routing/trucks/truck_catalog.hpp"

#include <algorithm>
#include <utility>

#include "routing/trucks/route_lister.hpp"

namespace echelon::routing {
namespace {

// Van routes store their levels in 16 bits.
constexpr int most_routes = 50'000;

std::vector<Stream> streams_of(const Network& network) {
  std::vector<Stream> streams;
  for (const TruckRole role : roles) {
    std::vector<std::optional<int>> depots;
    for (int customer = 0; customer < network.customer_count(); ++customer) {
      if (network.needs_truck(role, customer)) depots.push_back(network.depot_of(customer));
    }
    std::ranges::sort(depots);
    depots.erase(std::unique(depots.begin(), depots.end()), depots.end());
    for (const std::optional<int>& depot : depots) streams.push_back({role, depot});
  }
  return streams;
}

// Those of vans that need no truck.
Levels free_levels(const Network& network) {
  bool is_any_free = false;
  for (int customer = 0; customer < network.customer_count(); ++customer)
    is_any_free = is_any_free || !network.needs_truck(TruckRole::delivery, customer);
  Levels levels(network.satellite_count());
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
    if (is_any_free) levels.add(TruckRole::delivery, satellite, network.satellite_service(satellite));
    levels.add(TruckRole::pickup, satellite, -network.horizon());
  }
  return levels;
}

}  // namespace

TruckCatalog::TruckCatalog(const Network& network, int max_routes, WorkClock& clock)
    : streams_(streams_of(network)), levels_(free_levels(network)) {
  std::vector<std::vector<ListedRoute>> listed;
  for (const Stream& stream : streams_) {
    const int share = std::max(1, std::min(max_routes, most_routes) / size_of(streams_));
    for (const ListedRoute& route : listed.emplace_back(list_truck_routes(network, stream, share, clock))) {
      for (const ListedRoute::Supply& supply : route.supplies)
        levels_.add(stream.role, supply.satellite, supply.ready);
    }
  }
  for (int stream = 0; stream < size_of(streams_); ++stream) {
    for (ListedRoute& route : listed[stream]) {
      std::vector<int> level(network.satellite_count(), no_visit);
      for (const ListedRoute::Supply& supply : route.supplies)
        level[supply.satellite] = levels_.level_by(streams_[stream].role, supply.satellite, supply.ready);
      options_.push_back({std::move(route.route), stream, route.cost, std::move(level)});
    }
  }
}

bool TruckCatalog::is_complete() const {
  return std::ranges::all_of(options_, [](const TruckOption& option) { return option.route.has_value(); });
}

// No optimal plan needs a truck that carries for no customer.
FirstEchelon TruckCatalog::to_first_echelon(const Network& network) const {
  std::vector<int> customers(streams_.size());
  for (int stream = 0; stream < size_of(streams_); ++stream) {
    for (int customer = 0; customer < network.customer_count(); ++customer)
      customers[stream] += streams_[stream].carries_for(network, customer) ? 1 : 0;
  }
  FirstEchelon first{levels_, {}, std::nullopt};
  std::vector<Cost> dearest(streams_.size());
  for (const TruckOption& option : options_) {
    first.assets.push_back({option.cost, customers[option.stream]});
    dearest[option.stream] = std::max(dearest[option.stream], option.cost);
  }
  if (!is_complete()) return first;
  first.most_cost = 0;
  for (int stream = 0; stream < size_of(streams_); ++stream)
    *first.most_cost += Wide{customers[stream]} * dearest[stream].ticks();
  return first;
}

}  // namespace echelon::routing
