// What the exact methods derive from an instance once, before the search.
#pragma once

#include <optional>
#include <vector>

#include "base/work_clock.hpp"
#include "routing/levels.hpp"
#include "routing/network.hpp"

namespace echelon::routing {

// Whatever a plan pays for in whole numbers, other than vans: the trucks on one route, or an open facility.
struct Asset {
  Cost cost;
  int limit = 0;                                // some optimal plan has no more of it
  std::optional<int> satellite = std::nullopt;  // at which no van can be based without it
  std::optional<int> customer = std::nullopt;  // whom it serves in place of a van; the demand must fit on one
};

// All that the vans and the master need to know of the rest of a problem.
struct FirstEchelon {
  Levels levels;
  std::vector<Asset> assets;
  std::optional<Wide> most_cost;  // in ticks: of the assets of a plan that has none to spare, if known

  // Whether a van that can leave later may be better even within one level. Enumeration then keeps it.
  bool has_coarse_levels = false;
};

class Formulation {
 public:
  // Throws LimitReached.
  Formulation(const Network& network, FirstEchelon first_echelon, WorkClock& clock);

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] const Levels& levels() const { return first_echelon_.levels; }
  [[nodiscard]] const std::vector<Asset>& assets() const { return first_echelon_.assets; }
  [[nodiscard]] bool has_coarse_levels() const { return first_echelon_.has_coarse_levels; }
  [[nodiscard]] int asset_count() const { return size_of(assets()); }
  [[nodiscard]] int customer_count() const { return network_.customer_count(); }
  [[nodiscard]] int satellite_count() const { return network_.satellite_count(); }

  // Rows of the master count load in *units*, small whole numbers. The unit is the greatest common divisor of
  // the demands and pickups, unless that is too fine; then all is rounded down. What fits by load also fits
  // by units, so the rows stay valid, and plans are always checked by load.
  [[nodiscard]] const ByRole<int>& units(int customer) const { return units_[customer]; }
  [[nodiscard]] Load unit() const { return unit_; }
  [[nodiscard]] int van_units() const { return van_units_; }
  [[nodiscard]] int peak_units() const { return to_units(network_.van_capacity()); }
  [[nodiscard]] int truck_units() const { return to_units(network_.truck_capacity()); }

  // Rounded down, and not much above what all vans together can carry.
  [[nodiscard]] int to_units(Load capacity) const;

  // Every van from the satellite starts serving the customer between these times.
  [[nodiscard]] Time earliest_start(int satellite, int customer) const {
    return reach_[satellite][customer].earliest;
  }
  [[nodiscard]] Time latest_start(int satellite, int customer) const {
    return reach_[satellite][customer].latest;
  }

  // No van from the satellite that serves the customer has a higher level; -1 if there is no such van.
  [[nodiscard]] int top_level(TruckRole role, int satellite, int customer) const {
    return reach_[satellite][customer].top_level[role];
  }

  // The cost of every plan is a multiple of this.
  [[nodiscard]] Cost cost_step() const;

  // More than any plan costs that has no asset to spare.
  [[nodiscard]] Cost cost_ceiling() const;

 private:
  struct Reach {
    Time earliest = forever;
    Time latest;
    ByRole<int> top_level{-1, -1};
  };

  void choose_units();
  [[nodiscard]] std::vector<Reach> reach_from(int satellite) const;

  const Network& network_;
  FirstEchelon first_echelon_;
  Load unit_;
  std::vector<ByRole<int>> units_;
  int van_units_ = 0;
  std::vector<std::vector<Reach>> reach_;
};

}  // namespace echelon::routing
