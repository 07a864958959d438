// Reduced costs. Take any multiplier u for each customer, and one v >= 0 for each row. An outline serves each
// customer once and keeps the rows, so with the price of a van or an asset defined as
//
//     cost_weight * its cost  -  the u of its customers  +  the sum over the rows of v * its weight,
//
// cost_weight * the cost of the outline  >=  constant + the prices of its vans and assets.
#pragma once

#include <vector>

#include "proof/routing/rows.hpp"

namespace echelon::proof {

using Price = Wide;

struct Route {
  int satellite = 0;
  ByRole<int> levels = {};
  ByRole<int> units = {};
  Wide cost = 0;
  std::vector<int> stops;
};

class Prices {
 public:
  // What a van pays at the levels up to `top`, down to the next band.
  struct Band {
    int top = 0;
    std::vector<Price> visits;    // by customer
    std::vector<Price> by_units;  // never falls
  };

  // By ascending level; a higher band charges no more.
  struct Tariff {
    std::vector<Band> bands;
    std::vector<int> band_of;  // by level
  };

  struct Penalty {
    const Row::Counter* counter;
    Price price;
  };

  // The rows must outlive the prices.
  Prices(const Outline& outline, Price weight, const std::vector<Price>& of_customers,
         const std::vector<std::pair<const Row*, Price>>& of_rows);

  // Exact if it is below `limit`; otherwise some number that is not.
  [[nodiscard]] Price of(const Route& route, Price limit) const;

  Price cost_weight;
  Price constant = 0;
  std::vector<Price> assets;
  std::vector<Price> vans;               // by satellite
  std::vector<std::vector<Price>> arcs;  // by both ends, without their cost
  std::vector<ByRole<Tariff>> tariffs;   // by satellite
  std::vector<Penalty> penalties;
  std::vector<std::vector<std::pair<int, int>>> shares;  // by customer: a penalty, and the share in it

 private:
  mutable std::vector<int> sums_;  // by penalty; all zero between calls
};

}  // namespace echelon::proof
