// What the exact methods derive from an instance once, before the search.
#pragma once

#include <vector>

#include "base/work_clock.hpp"
#include "routing/network.hpp"
#include "routing/trucks/truck_catalog.hpp"

namespace echelon::routing {

class Formulation {
 public:
  // Throws LimitReached.
  Formulation(const Network& network, int max_truck_routes, WorkClock& clock);

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] const TruckCatalog& trucks() const { return trucks_; }
  [[nodiscard]] int customer_count() const { return network_.customer_count(); }
  [[nodiscard]] int satellite_count() const { return network_.satellite_count(); }

  // Rows of the master count load in *units*, small whole numbers. The unit is the greatest common divisor of
  // the demands, unless that is too fine; then all is rounded down. What fits by load also fits by units, so
  // the rows stay valid, and plans are always checked by load.
  [[nodiscard]] int units(int customer) const { return units_[customer]; }
  [[nodiscard]] int van_units() const { return van_units_; }
  [[nodiscard]] int truck_units() const { return truck_units_; }

  // No van from the satellite can start serving the customer earlier.
  [[nodiscard]] Time earliest_start(int satellite, int customer) const {
    return reach(satellite, customer).earliest;
  }

  // No van from the satellite that serves the customer has a higher level; -1 if there is no such van.
  [[nodiscard]] int top_level(int satellite, int customer) const {
    return reach(satellite, customer).top_level;
  }

  // The cost of every plan is a multiple of this.
  [[nodiscard]] Cost cost_step() const;

  // More than any plan costs that has no idle truck.
  [[nodiscard]] Cost cost_ceiling() const;

 private:
  struct Reach {
    Time earliest = forever;
    int top_level = -1;
  };

  [[nodiscard]] const Reach& reach(int satellite, int customer) const { return reach_[satellite][customer]; }
  void choose_units();
  [[nodiscard]] std::vector<Reach> reach_from(int satellite) const;

  const Network& network_;
  TruckCatalog trucks_;
  std::vector<int> units_;
  int van_units_ = 0;
  int truck_units_ = 0;
  std::vector<std::vector<Reach>> reach_;
};

}  // namespace echelon::routing
