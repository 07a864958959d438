#include "locationrouting/first_echelon.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "base/errors.hpp"

namespace echelon::locationrouting {
namespace {

// A plan lists each of them.
constexpr std::int64_t max_trucks = 100'000;

Load capacity_of(const Network& network, const Facility& facility) {
  return std::min(facility.capacity.value_or(network.total_demand()), network.total_demand());
}

bool is_in_time(const Network& network, int depot, int satellite) {
  const int from = network.depot_vertex(depot);
  const int to = network.satellite_vertex(satellite);
  return network.time(from, to) <= network.van_deadline(satellite) &&
         network.time(from, to) + network.satellite_service(satellite) + network.time(to, from) <=
             network.horizon();
}

}  // namespace

Load satellite_capacity(const Network& network, int satellite) {
  return capacity_of(network, network.instance().satellites[satellite]);
}

Load depot_capacity(const Network& network, int depot) {
  return capacity_of(network, network.instance().depots[depot]);
}

int least_facilities(const Network& network, std::vector<Load> capacities) {
  std::ranges::sort(capacities, std::greater<>());
  int needed = 0;
  for (Load held; held < network.total_demand() && needed < size_of(capacities); ++needed)
    held += capacities[needed];
  return needed;
}

std::vector<Shuttle> shuttles_of(const Network& network) {
  const Load truckload = network.instance().trucks.capacity.value_or(network.total_demand());
  if (!has_trucks(network) || truckload == Load()) return {};
  if (divide_up(network.total_demand().ticks(), truckload.ticks()) > max_trucks) {
    throw InputError(
        fmt::format("the demand of {} fills more than {} trucks of capacity {}; raise trucks.capacity",
                    network.total_demand().text(), max_trucks, truckload.text()));
  }
  std::vector<Shuttle> shuttles;
  for (int depot = 0; depot < network.depot_count(); ++depot) {
    for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
      const Load most = std::min(depot_capacity(network, depot), satellite_capacity(network, satellite));
      if (most == Load() || !is_in_time(network, depot, satellite)) continue;
      shuttles.push_back({depot, satellite, cost_of(network, routing::TruckRoute{depot, {satellite}}),
                          std::min(most, truckload),
                          static_cast<int>(divide_up(most.ticks(), truckload.ticks()))});
    }
  }
  return shuttles;
}

std::vector<Load> satellite_loads(const Network& network, std::span<const routing::VanRoute> vans) {
  std::vector<Load> loads(network.satellite_count());
  for (const routing::VanRoute& van : vans) loads[van.satellite] += freight_of(network, van).delivery;
  return loads;
}

std::vector<routing::TruckRoute> trucks_for(std::span<const Shuttle> shuttles,
                                            std::span<const std::int64_t> freight_ticks) {
  std::vector<routing::TruckRoute> trucks;
  for (int index = 0; index < size_of(shuttles); ++index) {
    const Shuttle& shuttle = shuttles[index];
    for (Load left = Load::from_ticks(freight_ticks[index]); left > Load(); left -= shuttle.capacity)
      trucks.push_back(
          {shuttle.depot, {shuttle.satellite}, TruckRole::delivery, std::min(left, shuttle.capacity)});
  }
  return trucks;
}

Design design_of(const Network& network, const Plan& plan) {
  Design design{std::vector<bool>(network.depot_count()), std::vector<bool>(network.satellite_count())};
  for (const routing::VanRoute& van : plan.vans) design.satellites[van.satellite] = true;
  for (const routing::TruckRoute& truck : plan.trucks) {
    design.depots[truck.depot] = true;
    design.satellites[truck.satellites.front()] = true;
  }
  return design;
}

}  // namespace echelon::locationrouting
