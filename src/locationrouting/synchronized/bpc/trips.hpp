// The trips that trucks can make. A *trip* is a route and the time at which it leaves its depot. That time
// says whose freight the truck may take, and its level at each stop which vans it reaches in time.
//
// A truck never gains by leaving later than its last release, since it may wait on the road. So trips leave
// at releases. Of two trips on one route that have the same levels, the earlier is left out if the later
// admits all its customers. Where time between the echelons is ample, one trip per route remains.
//
// The assets are, in this order: an opening variable for each satellite, one for each depot, one that allows
// stand-ins, and the trips.
#pragma once

#include <tuple>
#include <vector>

#include "base/work_clock.hpp"
#include "routing/formulation.hpp"
#include "routing/plan.hpp"

namespace echelon::locationrouting::synchronized {

// One customer's demand on a van: all that a truck needs to know of it, unless stays are limited.
struct Lot {
  int customer = 0;
  int satellite = 0;
  int level = 0;

  friend bool operator<(const Lot& a, const Lot& b) {
    return std::tie(a.customer, a.satellite, a.level) < std::tie(b.customer, b.satellite, b.level);
  }
};

// Leaving one depot at one time.
struct Dispatch {
  int depot = 0;
  std::vector<bool> admits;  // by customer
};

struct Trip {
  struct Delivery {
    int satellite = 0;
    int level = 0;
  };

  int route = 0;
  int dispatch = 0;
  std::vector<Delivery> deliveries;  // the stops that come in time for some van
};

class Trips {
 public:
  // Lists routes by their number of stops for as long as they make at most `max_trips`. Throws LimitReached.
  Trips(const routing::Network& network, int max_trips, WorkClock& clock);

  [[nodiscard]] int size() const { return size_of(trips_); }
  [[nodiscard]] const Trip& operator[](int trip) const { return trips_[trip]; }
  [[nodiscard]] const std::vector<Dispatch>& dispatches() const { return dispatches_; }
  [[nodiscard]] const routing::TruckRoute& route_of(int trip) const { return routes_[trips_[trip].route]; }

  // It is no dearer and no later than any route of its depot that was not listed. That keeps bounds valid,
  // but it cannot be driven.
  [[nodiscard]] bool is_stand_in(int trip) const { return route_of(trip).satellites.empty(); }
  [[nodiscard]] bool is_complete() const { return unlisted_stops_ == 0; }

  // The fewest stops of a route that was not listed.
  [[nodiscard]] int unlisted_stops() const { return unlisted_stops_; }

  [[nodiscard]] bool can_carry(int trip, const Lot& lot) const;

  [[nodiscard]] static int satellite_asset(int satellite) { return satellite; }
  [[nodiscard]] int depot_asset(int depot) const { return network_.satellite_count() + depot; }
  [[nodiscard]] int stand_in_asset() const { return depot_asset(network_.depot_count()); }
  [[nodiscard]] int trip_asset(int trip) const { return stand_in_asset() + 1 + trip; }
  [[nodiscard]] int asset_count() const { return trip_asset(size()); }

  // Negative for the other assets.
  [[nodiscard]] int trip_of(int asset) const { return asset - trip_asset(0); }

  [[nodiscard]] routing::FirstEchelon to_first_echelon() const;

 private:
  class Lister;

  const routing::Network& network_;
  std::vector<routing::TruckRoute> routes_;
  std::vector<Cost> costs_;  // by route
  std::vector<Dispatch> dispatches_;
  std::vector<Trip> trips_;
  routing::Levels levels_;
  int unlisted_stops_ = 0;
};

}  // namespace echelon::locationrouting::synchronized
