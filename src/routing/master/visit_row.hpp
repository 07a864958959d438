// A weighted count of visits. Each term counts one customer, on the vans from one satellite up to a delivery
// level.
#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "routing/master/row.hpp"

namespace echelon::routing {

class VisitRow : public Row {
 public:
  static constexpr int any_level = std::numeric_limits<int>::max();

  struct Term {
    int customer = 0;
    int satellite = 0;
    int top_level = any_level;
    int weight = 1;  // positive
  };

  // The row has no lower side, so an early van never gains by it.
  VisitRow(const Formulation& formulation, std::vector<Term> terms, std::vector<int> assets,
           std::int64_t most);

  [[nodiscard]] int van_coefficient(const RouteView& route) const override;
  void charge(Price dual, Prices& prices) const override;
  [[nodiscard]] int magnitude() const override { return magnitude_; }

 private:
  int customer_count_;
  int magnitude_ = 1;
  std::vector<Term> terms_;
  std::vector<int> first_term_;  // by satellite and customer, the order of the terms
};

}  // namespace echelon::routing
