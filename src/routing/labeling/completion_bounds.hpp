// The least price of any way to finish a label, by a dynamic program over its customer and its load. The
// program ignores penalties and repeated visits, and sees time windows only one arc at a time.
//
// Load is counted in coarse *steps*, rounded down. Without pickups a label's state is its steps. With pickups
// it is a pair: the steps of its peak load, and of its far load.
#pragma once

#include <vector>

#include "base/work_clock.hpp"
#include "routing/labeling/prices.hpp"

namespace echelon::routing {

class PricedGraph;

class CompletionBounds {
 public:
  CompletionBounds() = default;
  CompletionBounds(const PricedGraph& graph, WorkClock& clock);

  // By customer: for a label with these units that goes on to serve the customer. Prohibitive if it does not
  // fit.
  [[nodiscard]] const Price* after(int peak_units, int far_units) const {
    return &after_[cell({peak_units >> unit_shift_, has_pickups_ ? far_units >> unit_shift_ : 0})];
  }

 private:
  struct State {
    int peak = 0;
    int far = 0;
  };

  [[nodiscard]] int cell(State state) const {
    return (has_pickups_ ? state.peak * (state.peak + 1) / 2 + state.far : state.peak) * customer_count_;
  }
  [[nodiscard]] State next(const PricedGraph& graph, State state, int customer) const;
  void solve(const PricedGraph& graph, State state, std::vector<Price>& at, WorkClock& clock);

  bool has_pickups_ = false;
  int customer_count_ = 0;
  int unit_shift_ = 0;  // a step is 2^unit_shift_ units
  int top_step_ = 0;
  std::vector<Price> after_;  // by state and customer
};

}  // namespace echelon::routing
