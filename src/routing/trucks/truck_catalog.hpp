// The truck routes worth driving.
//
// To the vans, a truck route is a time per satellite at which its freight is ready (arrival + service). A
// route that is ready no later everywhere and costs no more dominates another. The distinct ready times at
// a satellite, in ascending order, are its *levels* 0, 1, ...: a van has the last level that is no later than
// its latest departure, and can load from exactly the trucks whose level there is at most its own.
#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "base/work_clock.hpp"
#include "routing/network.hpp"
#include "routing/plan.hpp"

namespace echelon::routing {

// The level of a truck at a satellite where it supplies no van.
inline constexpr int no_visit = std::numeric_limits<int>::max();

struct TruckOption {
  // Absent in a stand-in: when routes are too many to list, stand-ins dominate all that are left out. They
  // keep lower bounds valid, but cannot be driven.
  std::optional<TruckRoute> route;
  Cost cost;
  std::vector<int> level;  // by satellite

  [[nodiscard]] bool supplies(int satellite, int van_level) const { return level[satellite] <= van_level; }
};

class TruckCatalog {
 public:
  // Lists routes by their number of stops, as long as they number at most about `max_routes`. One-stop
  // routes are always listed. Throws LimitReached.
  TruckCatalog(const Network& network, int max_routes, WorkClock& clock);

  [[nodiscard]] int size() const { return size_of(options_); }
  [[nodiscard]] const TruckOption& operator[](int truck) const { return options_[truck]; }

  // Whether there is no stand-in.
  [[nodiscard]] bool is_complete() const;

  // Ready times by level. Empty where no truck can be of use.
  [[nodiscard]] const std::vector<Time>& ready_times(int satellite) const { return ready_times_[satellite]; }

  // -1 if no truck is ready by then.
  [[nodiscard]] int van_level(int satellite, Time latest_departure) const;

 private:
  std::vector<TruckOption> options_;
  std::vector<std::vector<Time>> ready_times_;
};

}  // namespace echelon::routing
