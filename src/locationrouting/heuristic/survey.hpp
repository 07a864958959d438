// Looks for promising designs without making routes.
//
// A van's cost depends on its satellite mainly through the way out and the way back. So each customer is sent
// to the nearest open satellite with room, and charged its share of that round trip: one part in as many as a
// van has stops. The tariff's bill for these loads completes the estimate. A walk by `change_design`, which
// accepts slightly worse designs at first, collects the best.
#pragma once

#include <cstdint>
#include <vector>

#include "base/random.hpp"
#include "base/work_clock.hpp"
#include "locationrouting/heuristic/facility_tariff.hpp"

namespace echelon::locationrouting {

struct Prospect {
  Design design;
  double estimate = 0;  // in ticks; it leaves out what all designs have in common
};

class Survey {
 public:
  Survey(const ShuttleTable& table, WorkClock& clock);

  // The best designs seen, best first, for plans with about this many vans. Walks until the clock expires, or
  // until it has had time to see all designs.
  [[nodiscard]] std::vector<Prospect> explore(const Design& start, int vans, Random& random,
                                              WorkClock& clock) const;

 private:
  struct Choice {
    int satellite = 0;
    double trip = 0;  // there and back, in ticks
  };

  [[nodiscard]] double estimate(const Design& design, double share, WorkClock& clock) const;

  const Network& network_;
  const ShuttleTable& table_;
  std::vector<std::vector<Choice>> choices_;  // by customer, nearest first
  std::vector<int> order_;                    // of the customers: those with most to lose first
  double misfit_price_ = 0;                   // of a customer that no van can serve alone, in ticks
};

}  // namespace echelon::locationrouting
