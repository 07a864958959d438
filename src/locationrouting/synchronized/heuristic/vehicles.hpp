// The vehicles of a draft, and the times at which they meet. A customer on a van is *tied* once it also has a
// truck that stops at the van's satellite.
#pragma once

#include <vector>

#include "routing/network.hpp"
#include "routing/plan.hpp"

namespace echelon::locationrouting::synchronized {

inline constexpr int no_van = -1;

struct Vehicles {
  // A van that departs at t leaves the customer at max(leave, t + elapsed).
  struct Visit {
    int customer = 0;
    Time leave{};
    Time elapsed{};
    Time latest_departure{};  // that meets the windows up to here
    Time latest_start{};      // that keeps the rest of the route in time
  };

  struct Van {
    int satellite = 0;
    std::vector<Visit> visits;  // none in a free slot
    Load load;
    Cost cost;
    Time departure;
    Time latest;  // departure
    bool has_changed = false;

    [[nodiscard]] bool is_used() const { return !visits.empty(); }
  };

  struct Stop {
    Time arrival;
    Time departure;
    std::vector<int> customers;
  };

  struct Truck {
    routing::TruckRoute route;  // without stops in a free slot
    std::vector<Stop> stops;
    Load load;
    Cost cost;
    Time dispatch;       // when it leaves its depot
    Time last_dispatch;  // that max_hold allows

    [[nodiscard]] bool is_used() const { return !stops.empty(); }

    // Negative if it does not stop there.
    [[nodiscard]] int stop_at(int satellite) const {
      for (int stop = 0; stop < size_of(route.satellites); ++stop) {
        if (route.satellites[stop] == satellite) return stop;
      }
      return -1;
    }
  };

  std::vector<Van> vans;
  std::vector<Truck> trucks;
  std::vector<int> van_of;    // by customer
  std::vector<int> truck_of;  // by customer
};

}  // namespace echelon::locationrouting::synchronized
