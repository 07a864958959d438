// A small random instance with everything that the exact method derives from it, and all its routes.
#pragma once

#include <cstdint>
#include <vector>

#include "base/random.hpp"
#include "routing/formulation.hpp"
#include "routing/labeling/route_list.hpp"
#include "routing/master/row.hpp"

namespace echelon::routing {

struct Fixture {
  explicit Fixture(Instance small_instance);

  // Of every kind that the master can hold.
  [[nodiscard]] Rows random_rows(Random& random) const;

  Instance instance;
  WorkClock clock;
  Network network{instance};
  Formulation formulation{network, 1000, clock};
  RouteList routes;  // every feasible elementary one, by trying all orders
};

// Random duals of the right signs, charged to `prices`.
struct RandomDuals {
  RandomDuals(const Fixture& fixture, Random& random);

  // Straight from the rows' coefficients.
  [[nodiscard]] Price reduced_cost(const RouteView& route) const;

  Prices prices;
  std::vector<Price> of_customers;
  Rows rows;
  std::vector<Price> of_rows;
};

}  // namespace echelon::routing
