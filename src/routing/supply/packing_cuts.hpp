// Packing cuts: supply rows that know that a van's load cannot be split. Give each van a weight by its
// satellite, level and load, and each truck route the most weight that one truck on it can supply. Then
//
//     weight of all vans  <=  weight of all trucks.
//
// With trucks of 180, say, let a van of 50 weigh 1: a truck weighs 3, not 3.6. Weights never fall with the
// load nor rise with the level, so labeling needs no new dominance rule.
//
// Where a van may load from several trucks, it is each customer's demand that cannot be split, and that is
// weighed. Either is a *lot*.
#pragma once

#include <vector>

#include "base/work_clock.hpp"
#include "routing/supply/deadlines.hpp"

namespace echelon::routing {

class PackingCut : public Row {
 public:
  // A van has the weight that the first band at its satellite and level gives to its units, or none.
  struct Band {
    int satellite = 0;
    int top_level = 0;
    std::vector<int> weights;
  };

  // The bands of a satellite follow each other, by ascending level. `trucks` has the negated weights.
  PackingCut(TruckRole role, std::vector<Band> bands, std::vector<int> trucks);

  [[nodiscard]] int van_coefficient(const RouteView& route) const override;
  void charge(Price dual, Prices& prices) const override;
  [[nodiscard]] int magnitude() const override;

 private:
  TruckRole role_;
  std::vector<Band> bands_;
};

[[nodiscard]] Reason packing_reason(int stream, const std::vector<PackingCut::Band>& bands);

// Weighs lots by load alone, within each group of trucks that the lots of the support tie together.
[[nodiscard]] Rows separate_group_packing_cuts(const StreamSupport& stream, WorkClock& clock);

// Weighs each lot of the support on its own. This finds a cut whenever there is one, but the cut says little
// about other lots, so it is for integer solutions.
[[nodiscard]] Rows separate_exact_packing_cut(const StreamSupport& stream, WorkClock& clock);

}  // namespace echelon::routing
