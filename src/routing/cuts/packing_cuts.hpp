// Packing cuts: supply rows that know that a van's load cannot be split. Give each load a weight f, and let F
// be the most weight that fits on a truck. Then for any deadlines
//
//     weight of the vans that must leave by them  <=  F * number of trucks that meet them.
//
// With trucks of 180, say, only three vans of 50 fit on each. The best f for a solution is the dual of the
// cutting-stock LP (Gilmore and Gomory 1961) of its van loads.
#pragma once

#include <vector>

#include "base/work_clock.hpp"
#include "routing/cuts/deadlines.hpp"
#include "routing/formulation.hpp"
#include "routing/master/row.hpp"

namespace echelon::routing {

class PackingCut : public Row {
 public:
  // `weights` is f by units, up to those of a van, and never falls.
  PackingCut(const TruckCatalog& trucks, Deadlines deadlines, std::vector<int> weights, int truck_weight);

  [[nodiscard]] int van_coefficient(const RouteView& route) const override {
    return route.level <= deadlines_[route.satellite] ? weights_[route.units] : 0;
  }
  void charge(Price dual, Prices& prices) const override;
  [[nodiscard]] int magnitude() const override { return weights_.back(); }

 private:
  Deadlines deadlines_;
  std::vector<int> weights_;
};

// Tries the groups of trucks that the vans of the support tie together, small groups first.
[[nodiscard]] Rows separate_packing_cuts(const Formulation& formulation, const Support& support,
                                         WorkClock& clock);

}  // namespace echelon::routing
