// Safe bounds. The simplex only suggests multipliers; we round them to integers u, and then every plan that
// satisfies the master's rows costs at least
//
//     L = u'b  +  sum over assets t of limit_t * min(0, reduced cost of t)
//              +  (the most vans in a plan) * min(0, lowest reduced cost of any van route),
//
// which holds for any u of the right signs and is computed without rounding. With costs taken as zero and u
// from a Farkas ray, L > 0 proves that there is no plan.
#pragma once

#include <span>
#include <vector>

#include "base/units.hpp"
#include "routing/labeling/prices.hpp"
#include "routing/master/master.hpp"

namespace echelon::routing {

class Lagrangian {
 public:
  // From the duals of an optimal master, or the ray of an infeasible one. Only plans that cost less than
  // `ceiling` are considered.
  Lagrangian(const Master& master, Cost ceiling, WorkClock& clock);

  // From any multipliers in place of the duals, one for each row of the master's LP.
  Lagrangian(const Master& master, std::span<const double> multipliers, Cost ceiling, WorkClock& clock);

  [[nodiscard]] const Prices& prices() const { return prices_; }

  // The rounded multipliers, by row of the master's LP.
  [[nodiscard]] const std::vector<Price>& duals() const { return duals_; }

  // Prohibitive for an asset that cannot be used.
  [[nodiscard]] Price asset_price(int asset) const { return asset_prices_[asset]; }

  // A column must be this far below zero to be worth adding; the simplex would not notice less.
  [[nodiscard]] Price tolerance() const { return tolerance_; }

  // Completes L with the result of pricing.
  void set_lowest_route_price(Price lowest) {
    bound_ = fixed_part_ + Wide{max_vans_} * std::min<Price>(lowest, 0);
  }

  // The cost below which there is no plan; the ceiling if there is none at all.
  [[nodiscard]] Cost bound() const;

  // A plan that costs less than `cutoff` has no column whose reduced cost is this much or more.
  [[nodiscard]] Price gap(Cost cutoff) const;

 private:
  struct Rounding;
  Lagrangian(const Master& master, Cost ceiling, const Rounding& rounding, WorkClock& clock);

  bool is_ray_;
  Prices prices_;
  std::vector<Price> duals_;
  std::vector<Price> asset_prices_;
  Price tolerance_;
  int max_vans_;
  Wide fixed_part_ = 0;
  Wide bound_ = 0;
};

}  // namespace echelon::routing
