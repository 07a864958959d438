// The truck routes worth driving.
//
// Trucks fall into *streams* that carry different freight: deliveries and pickups, or the deliveries of each
// depot where customers have their own. To the vans, a truck route is a level at each of its satellites (see
// Levels). It dominates a route of the same stream that costs no less and has no lower level anywhere.
#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "base/work_clock.hpp"
#include "routing/formulation.hpp"
#include "routing/levels.hpp"
#include "routing/network.hpp"
#include "routing/plan.hpp"

namespace echelon::routing {

// The level of a truck at a satellite where it supplies no van.
inline constexpr int no_visit = std::numeric_limits<int>::max();

struct Stream {
  TruckRole role = TruckRole::delivery;
  std::optional<int> depot;  // absent if trucks may come from any

  [[nodiscard]] bool carries_for(const Network& network, int customer) const {
    return network.needs_truck(role, customer) && network.depot_of(customer) == depot;
  }
};

struct TruckOption {
  // Absent in a stand-in: when routes are too many to list, stand-ins dominate all that are left out. They
  // keep lower bounds valid, but cannot be driven.
  std::optional<TruckRoute> route;
  int stream = 0;
  Cost cost;
  std::vector<int> level;  // by satellite

  [[nodiscard]] bool supplies(int satellite, int van_level) const { return level[satellite] <= van_level; }
};

class TruckCatalog {
 public:
  // Lists routes by their number of stops, as long as a stream has at most about its share of `max_routes`.
  // One-stop routes are always listed. Throws LimitReached.
  TruckCatalog(const Network& network, int max_routes, WorkClock& clock);

  [[nodiscard]] int size() const { return size_of(options_); }
  [[nodiscard]] const TruckOption& operator[](int truck) const { return options_[truck]; }

  // Whether there is no stand-in.
  [[nodiscard]] bool is_complete() const;

  // Those that some customer needs.
  [[nodiscard]] const std::vector<Stream>& streams() const { return streams_; }

  [[nodiscard]] const Levels& levels() const { return levels_; }

  // Each route is an asset, under the same index.
  [[nodiscard]] FirstEchelon to_first_echelon(const Network& network) const;

 private:
  std::vector<Stream> streams_;
  std::vector<TruckOption> options_;
  Levels levels_;
};

}  // namespace echelon::routing
