// Rank-1 cuts on three to five customers (Jepsen et al. 2008; Pecin et al. 2017). Multiply the row of each
// customer i by a fraction p_i, add the rows up and round down:
//
//     sum over routes r of floor(sum of p_i over the visits of r) * y_r  <=  floor(sum of all p_i).
//
// With three customers and p = 1/2, of the routes that visit two of them a plan can use only one. The
// coefficient is no sum over arcs, so each cut with a nonzero dual costs a label a counter.
//
// On long routes many counters are set at a time, and labels stop dominating each other. A cut with *limited
// memory* forgets its count outside a set of customers, just large enough for the routes that violate it.
#pragma once

#include <cstdint>
#include <vector>

#include "base/work_clock.hpp"
#include "routing/master/row.hpp"

namespace echelon::routing {

class Rank1Cut : public Row {
 public:
  // p_i is the customer's weight over the counter's capacity.
  Rank1Cut(Counter counter, int customer_count);

  [[nodiscard]] int van_coefficient(const RouteView& route) const override;
  void charge(Price dual, Prices& prices) const override;
  [[nodiscard]] RowPointer strengthened() const override;

 private:
  static constexpr std::int8_t forgets = -1;

  Counter counter_;
  std::vector<std::int8_t> weights_;  // by customer
};

struct Rank1Settings {
  int max_customers = 5;
  int max_cuts = 50;
  int max_cuts_per_customer = 8;  // spreads a round over the instance
  double least_violation = 0.05;
  bool limits_memory = false;
};

// Tries all connected triples, then grows the best into larger cuts by local search.
[[nodiscard]] Rows separate_rank1_cuts(int customer_count, const Support& support,
                                       const Rank1Settings& settings, WorkClock& clock);

}  // namespace echelon::routing
