// The second echelon for one set of open depots, without synchronization (the thesis's LRPTWTDD, model
// (5.12)-(5.26), over listed routes). Trucks appear only as direct trips that lend capacity. With x for van
// routes, y for satellites, t for trips, and f for a demand that goes from a depot through a satellite:
//
//     minimize    route costs * x  +  opening costs * y  +  trip costs * t  +  allocation costs * f
//     subject to  each customer is on one route, and allocated to that route's satellite,
//                 a route leaves no earlier than its demands are available from their depots,
//                 freight from a depot to a satellite  <=  a truck's capacity * its trips,
//                 freight out of a depot               <=  its capacity,
//                 each of the depots makes a trip, and trips go to open satellites only.
//
// Where the prices allow it, a customer may be outsourced instead, with an allocation to an open satellite
// and one of the depots. A depot may then be open for such customers alone, and need not make a trip.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "base/run.hpp"
#include "locationrouting/synchronized/decomposition/prices.hpp"
#include "locationrouting/synchronized/decomposition/van_routes.hpp"

namespace echelon::locationrouting::synchronized {

// Far more than our MIP solver gets anywhere with.
inline constexpr std::int64_t max_model_entries = 5'000'000;

struct SecondEchelon {
  std::vector<int> routes;                 // of the list
  std::vector<int> depot_of;               // by customer
  std::vector<std::vector<int>> trips;     // by depot and satellite
  std::map<int, Allocation> outsourced{};  // by customer
};

// Inequality (5.27): if both demands go from the depot through the satellite, it takes this many trips.
struct Conflict {
  int depot = 0;
  int satellite = 0;
  int first = 0;
  int second = 0;
  int trips = 2;
};

// What the evaluation has learnt.
struct Refinements {
  std::vector<Conflict> conflicts;
  std::vector<std::vector<int>> dead_ends;  // sets of routes for which no trucks were found
};

// The best solution found before the clock expires. Throws LimitReached or ModelTooLarge.
[[nodiscard]] std::optional<SecondEchelon> route_vans(const routing::Network& network, const Prices& prices,
                                                      std::span<const TimedRoute> routes,
                                                      std::span<const int> depots,
                                                      const Refinements& refinements, Run& run);

}  // namespace echelon::locationrouting::synchronized
