// The duals of the master, rounded to integers and sorted by what they charge a van route for. Its reduced
// cost is
//
//     its cost + the charge for a van at its satellite + those for its visits and arcs
//              + the charges for its loads and visits at its levels
//              + a penalty each time a counter overflows.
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
// starts again from the remainder. With a limited memory, it starts from zero at each customer outside it.
struct Counter {
  static constexpr int max_capacity = 5;

  struct Term {
    int customer = 0;
    int weight = 0;  // less than the capacity
  };
  std::vector<Term> terms;
  int capacity = 0;
  std::vector<int> memory;  // includes the customers of the terms; empty for all customers
};

// A table of charges for each band of levels. Levels above the last band pay nothing.
class LevelBands {
 public:
  struct Band {
    int top_level = 0;
    std::vector<Price> charges;
  };

  // By ascending level.
  [[nodiscard]] const std::vector<Band>& bands() const { return bands_; }

  // Null above the last band.
  [[nodiscard]] const Price* at(int level) const {
    for (const Band& band : bands_) {
      if (level <= band.top_level) return band.charges.data();
    }
    return nullptr;
  }

  // The bands that cover exactly the levels up to this one. Tables have `size` entries.
  [[nodiscard]] std::span<Band> up_to(int top_level, int size);

 private:
  std::vector<Band> bands_;
};

// What a van pays for the units of one role at one satellite. It never falls with the units, nor rises with
// the level: dominance and completion bounds rely on both.
struct LoadPrices {
  std::vector<Price> per_unit;  // by level
  LevelBands by_units;

  [[nodiscard]] Price stepped(int level, int units) const {
    const Price* const charges = by_units.at(level);
    return charges == nullptr ? 0 : charges[units];
  }
  [[nodiscard]] Price charge(int level, int units) const {
    return per_unit[level] * units + stepped(level, units);
  }

  // What a unit costs more than at the top level.
  [[nodiscard]] Price surcharge(int level) const { return per_unit[level] - per_unit.back(); }
};

struct Prices {
  struct Penalty {
    Counter counter;
    Price price = 0;  // positive
  };

  // For a customer's demand on a certain truck.
  struct Carriage {
    int customer = 0;
    int truck = 0;
    Price price = 0;
  };

  // Routes that cost `ceiling` or more are of no interest, and need not be priced.
  Prices(const Formulation& formulation, PriceScale price_scale, Cost cost_ceiling);

  [[nodiscard]] Price& arc(int from, int to);
  [[nodiscard]] Price arc_charge(int from, int to) const {
    return arcs.empty() ? 0 : arcs[to * customer_count + from];
  }

  int customer_count;
  PriceScale scale;
  Cost ceiling;
  std::vector<Price> van;                 // by satellite
  std::vector<std::vector<Price>> visit;  // by satellite and customer
  std::vector<Price> arcs;                // between customers; empty while all are zero
  ByRole<std::vector<LoadPrices>> loads;  // by satellite
  std::vector<LevelBands> early_visits;  // by satellite: surcharges on customers, by the van's delivery level
  std::vector<Penalty> penalties;

  // Only routes that name their trucks pay these.
  std::vector<Price> truck_units;  // by truck, for each unit on it; those beyond its end are free
  std::vector<Carriage> carriages;
};

}  // namespace echelon::routing
