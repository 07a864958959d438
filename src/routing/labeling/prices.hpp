// The duals of the master, rounded to integers and sorted by what they charge a van route for. Its reduced
// cost is
//
//     its cost + the charge for a van at its satellite + those for its visits and arcs
//              + the charge for its load at its level + a penalty each time a counter overflows.
//
// All of this is exact, so a bound derived from it does not depend on the accuracy of the simplex.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/units.hpp"
#include "routing/formulation.hpp"

namespace echelon::routing {

// A cost on the scale of PriceScale.
using Price = std::int64_t;

// The price of what cannot be done. Two of them can be added.
inline constexpr Price prohibitive = Price{1} << 61;

class PriceScale {
 public:
  // Costs count for nothing, as in pricing against a Farkas ray.
  PriceScale() = default;

  // A tick is worth 2^shift.
  explicit PriceScale(int shift) : shift_(shift), weighs_costs_(true) {}

  // Rounded down, which keeps lower bounds valid.
  [[nodiscard]] Price operator()(Cost cost) const {
    if (!weighs_costs_) return 0;
    return shift_ >= 0 ? cost.ticks() << shift_ : cost.ticks() >> -shift_;
  }

  // The least whole number of ticks that is worth the price.
  [[nodiscard]] Wide ticks_up(Wide price) const {
    return shift_ >= 0 ? -(-price >> shift_) : price << -shift_;
  }

 private:
  int shift_ = 0;
  bool weighs_costs_ = false;
};

// Adds up the weights of the customers on a route; each time the sum reaches `capacity` it overflows and
// starts again from the remainder.
struct Counter {
  static constexpr int max_capacity = 5;

  struct Term {
    int customer = 0;
    int weight = 0;  // less than the capacity
  };
  std::vector<Term> terms;
  int capacity = 0;
};

struct Prices {
  struct Penalty {
    Counter counter;
    Price price = 0;  // positive
  };

  // The charges that are not proportional to the load, for the levels above the band before.
  struct LoadBand {
    int top_level = 0;
    std::vector<Price> by_units;
  };

  // Routes that cost `ceiling` or more are of no interest, and need not be priced.
  Prices(const Formulation& formulation, PriceScale price_scale, Cost cost_ceiling);

  [[nodiscard]] Price& arc(int from, int to);
  [[nodiscard]] Price arc_charge(int from, int to) const {
    return arcs.empty() ? 0 : arcs[to * customer_count + from];
  }

  // Never falls with the load, nor rises with the level. Dominance and completion bounds rely on both.
  [[nodiscard]] Price load_charge(int satellite, int level, int units) const {
    const Price linear = per_unit[satellite][level] * units;
    for (const LoadBand& band : load_bands[satellite]) {
      if (level <= band.top_level) return linear + band.by_units[units];
    }
    return linear;
  }

  // Charges the vans up to a level `price` times the weight of their load.
  void add_load_charges(int satellite, int top_level, const std::vector<int>& weights, Price price);

  int customer_count;
  PriceScale scale;
  Cost ceiling;
  std::vector<Price> van;                         // by satellite
  std::vector<std::vector<Price>> visit;          // by satellite and customer
  std::vector<Price> arcs;                        // between customers; empty while all are zero
  std::vector<std::vector<Price>> per_unit;       // by satellite and level
  std::vector<std::vector<LoadBand>> load_bands;  // by satellite, in ascending order
  std::vector<Penalty> penalties;
};

}  // namespace echelon::routing
