// Forbids one combination of van routes, all of them at once.
//
// A route from satellite s through c1, ..., ck is driven exactly if s serves c1, its k - 1 arcs are used, and
// no arc between customers enters c1 or leaves ck. The row adds up the first two kinds, subtracts the last,
// and stays one below the total.
#pragma once

#include <vector>

#include "routing/master/row.hpp"
#include "routing/plan.hpp"

namespace echelon::routing {

class NoGoodCut : public Row {
 public:
  // The routes must not share customers.
  NoGoodCut(const std::vector<VanRoute>& routes, int customer_count);

  [[nodiscard]] int van_coefficient(const RouteView& route) const override;
  void charge(Price dual, Prices& prices) const override;
  [[nodiscard]] int magnitude() const override { return 2 * size_of(roles_); }

 private:
  struct Role {
    int satellite = -1;  // if the customer is first on its route
    int successor = -1;
    bool is_last = false;
  };

  [[nodiscard]] int arc_coefficient(int from, int to) const;

  std::vector<Role> roles_;  // by customer
};

}  // namespace echelon::routing
