// A small random instance with everything that the exact method derives from it, and all its routes.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/random.hpp"
#include "routing/formulation.hpp"
#include "routing/labeling/route_list.hpp"
#include "routing/master/row.hpp"
#include "routing/supply/deadlines.hpp"
#include "routing/supply/truck_linkage.hpp"

namespace echelon::routing {

inline constexpr std::array routing_problems = {Problem::two_echelon_vrptw, Problem::multi_commodity_vrptw,
                                                Problem::pickup_delivery_vrptw};

// The seed also picks one of the routing problems.
[[nodiscard]] Instance random_routing_instance(std::uint64_t seed);

// Without an optimum the instance is infeasible.
void require_optimum(const Solution& solution, const std::optional<Cost>& optimum);

struct Fixture {
  explicit Fixture(Instance small_instance);

  // Of every kind that the master can hold.
  [[nodiscard]] Rows random_rows(Random& random, bool limits_memory) const;

  [[nodiscard]] std::vector<StreamSupport> streams(const Support& support) const;

  Instance instance;
  WorkClock clock;
  Network network{instance};
  TruckLinkage linkage{network, {}, clock};
  const Formulation& formulation = linkage.formulation();
  const TruckCatalog& catalog = linkage.catalog();
  RouteList routes;  // every feasible elementary one, by trying all orders
};

// Random duals of the right signs, charged to `prices`.
struct RandomDuals {
  RandomDuals(const Fixture& fixture, Random& random, bool limits_memory);

  // Straight from the rows' coefficients.
  [[nodiscard]] Price reduced_cost(const RouteView& route) const;

  Prices prices;
  std::vector<Price> of_customers;
  Rows rows;
  std::vector<Price> of_rows;
};

}  // namespace echelon::routing
