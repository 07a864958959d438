// The first echelon of location-routing: facilities with capacities, and one-stop trucks whose freight is
// divisible.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "routing/network.hpp"
#include "routing/plan.hpp"

namespace echelon::locationrouting {

using routing::Network;
using routing::Plan;

// Which facilities are open.
struct Design {
  std::vector<bool> depots;
  std::vector<bool> satellites;
};

// A depot and a satellite that trucks can drive between in time.
struct Shuttle {
  int depot = 0;
  int satellite = 0;
  Cost cost;      // of one truck
  Load capacity;  // of one truck, or of either facility if that is less
  int limit = 0;  // no plan needs more trucks
};

// At most the total demand.
[[nodiscard]] Load satellite_capacity(const Network& network, int satellite);
[[nodiscard]] Load depot_capacity(const Network& network, int depot);

// How many facilities with these capacities it takes to hold the demand.
[[nodiscard]] int least_facilities(const Network& network, std::vector<Load> capacities);

// Whether the problem has trucks at all.
[[nodiscard]] inline bool has_trucks(const Network& network) {
  return network.instance().rules().has_trucks();
}

// By depot, then satellite. Throws InputError if the demand needs too many trucks to list in a plan.
[[nodiscard]] std::vector<Shuttle> shuttles_of(const Network& network);

// The freight that the vans take from each satellite.
[[nodiscard]] std::vector<Load> satellite_loads(const Network& network,
                                                std::span<const routing::VanRoute> vans);

// The trucks that bring each shuttle's freight, all but the last of them full.
[[nodiscard]] std::vector<routing::TruckRoute> trucks_for(std::span<const Shuttle> shuttles,
                                                          std::span<const std::int64_t> freight_ticks);

[[nodiscard]] Design design_of(const Network& network, const Plan& plan);

}  // namespace echelon::locationrouting
