#include "routing/tour_tree/tour_tree.hpp"

#include <algorithm>
#include <utility>

namespace echelon::routing::tour_tree {
namespace {

constexpr int work_per_comparison = 10;

// Whether the other route is cheaper or shorter, and as early at all satellites but this one.
bool can_skip(const TruckOption& option, int skipped, const TruckOption& other) {
  if (std::pair(other.cost, other.route->satellites.size()) >=
      std::pair(option.cost, option.route->satellites.size()))
    return false;
  return std::ranges::all_of(option.route->satellites, [&](int satellite) {
    return satellite == skipped || other.level[satellite] <= option.level[satellite];
  });
}

}  // namespace

std::vector<Trunk> trunks_of(const Network& network, const TruckCatalog& catalog, WorkClock& clock) {
  std::vector<Trunk> trunks;
  for (int truck = 0; truck < catalog.size(); ++truck) {
    const TruckOption& option = catalog[truck];
    Trunk trunk{*option.route, option.cost, {}};
    for (const int satellite : option.route->satellites) {
      if (option.level[satellite] == no_visit) continue;
      const Time unloaded = catalog.levels().time(TruckRole::delivery, satellite, option.level[satellite]);
      Trunk::Stop stop{satellite, std::max(unloaded, network.first_van_departure(satellite))};
      for (int other = 0; other < catalog.size() && !stop.needs_van; ++other) {
        stop.needs_van = can_skip(option, satellite, catalog[other]);
        clock.tick(work_per_comparison);
      }
      trunk.stops.push_back(stop);
    }
    clock.throw_if_expired();
    trunks.push_back(std::move(trunk));
  }
  return trunks;
}

TourTree::TourTree(const Network& network, TruckRoute truck_route, std::vector<VanRoute> van_routes)
    : truck(std::move(truck_route)), vans(std::move(van_routes)), cost(cost_of(network, truck)) {
  for (const VanRoute& van : vans) {
    cost += cost_of(network, van);
    for (const int customer : van.customers) customers |= CustomerSet::of(customer);
  }
}

CustomerSet TourTree::served_from(int satellite) const {
  CustomerSet served;
  for (const VanRoute& van : vans) {
    if (van.satellite != satellite) continue;
    for (const int customer : van.customers) served |= CustomerSet::of(customer);
  }
  return served;
}

std::vector<TourTree> trees_of(const Network& network, const Plan& plan) {
  std::vector<std::vector<VanRoute>> vans(plan.trucks.size());
  for (const VanRoute& van : plan.vans) vans[plan.carriers[van.customers.front()].delivery].push_back(van);
  std::vector<TourTree> trees;
  for (int truck = 0; truck < size_of(vans); ++truck) {
    if (!vans[truck].empty()) trees.emplace_back(network, plan.trucks[truck], std::move(vans[truck]));
  }
  return trees;
}

void plant(const Network& network, const TourTree& tree, Plan& plan) {
  plan.trucks.push_back(tree.truck);
  for (const VanRoute& van : tree.vans) {
    plan.vans.push_back(van);
    assign_van(network, van, size_of(plan.trucks) - 1, plan);
  }
}

}  // namespace echelon::routing::tour_tree
