// The rows that tie vans to open facilities and to trucks. With z for opening variables and x for trucks:
//
//     load at satellite s            <=  its capacity * z_s                                   (capacity row),
//     vans from s that serve i       <=  z_s, and <= the trucks to s if i has a demand        (visit rows),
//     trucks from d to s             <=  their limit * z_d                                    (depot row),
//     load at a set S of satellites  <=  sum over depots d of either d's capacity * z_d,
//                                        or what its trucks to S can carry                    (supply row).
//
// By the max-flow min-cut theorem all supply rows hold exactly if the freight can be shipped, so the master
// needs no variables for the flows.
//
// The last truck to a satellite may not have room to unload in full. A *last-truck row* says so; it is the
// residual capacity inequality of Magnanti, Mirchandani and Vachani (1993).
//
// A van's load cannot be split between satellites, so packing cuts apply with the satellite as the bin. They
// are the route load knapsack cuts of Liguori, Mahjoub, Marques, Sadykov and Uchoa (2023).
#pragma once

#include <vector>

#include "base/work_clock.hpp"
#include "locationrouting/bpc/assets.hpp"
#include "routing/master/linkage.hpp"

namespace echelon::locationrouting {

// By satellite: whether it is this one.
[[nodiscard]] inline std::vector<bool> only(int satellite, int count) {
  std::vector<bool> satellites(count);
  satellites[satellite] = true;
  return satellites;
}

class FacilityRows {
 public:
  FacilityRows(const Assets& assets, const routing::Formulation& formulation);

  // Also says how many satellites, depots and trucks the total demand needs.
  [[nodiscard]] routing::RootRows root_rows() const;

  [[nodiscard]] routing::Rows separate_supply_rows(const routing::Support& support, WorkClock& clock) const;
  [[nodiscard]] routing::Rows separate_visit_rows(const routing::Support& support, WorkClock& clock) const;
  [[nodiscard]] routing::Rows separate_depot_rows(const routing::Support& support) const;
  [[nodiscard]] routing::Rows separate_packing_cuts(const routing::Support& support, WorkClock& clock) const;

 private:
  // Takes for each depot the term that is smaller at these values.
  [[nodiscard]] routing::RowPointer supply_row(const std::vector<bool>& satellites,
                                               const std::vector<double>& values) const;

  // Null if the satellite's capacity is less than a truckload, or a multiple of it.
  [[nodiscard]] routing::RowPointer last_truck_row(int satellite) const;

  // In the units of supply rows, rounded up.
  [[nodiscard]] int coefficient(Load capacity) const;

  const Assets& assets_;
  const Network& network_;
  const routing::Formulation& formulation_;

  // Freight is divisible, so capacities cannot be rounded down to units. Supply rows count in this part of a
  // unit.
  int fineness_;
};

}  // namespace echelon::locationrouting
