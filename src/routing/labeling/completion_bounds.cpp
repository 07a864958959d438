#include "routing/labeling/completion_bounds.hpp"

#include <algorithm>
#include <utility>

#include "routing/labeling/priced_graph.hpp"

namespace echelon::routing {
namespace {

// Each state takes one pass over the arcs, weightless customers aside.
constexpr int max_steps = 64;
constexpr int max_steps_with_pickups = 16;

// Lower than any route, yet safe to add to. Only endless cycles of weightless customers get this far.
constexpr Price bottomless = -(prohibitive / 2);

// Of the last road, and of what the deliveries cost at least beyond the prices of the visits.
Price closing_price(const PricedGraph& graph, int customer, int delivered) {
  const Price end = graph.vertex(customer).end;
  if (end == prohibitive) return prohibitive;
  const int level = graph.formulation().top_level(TruckRole::delivery, graph.satellite(), customer);
  if (graph.is_forward()) return end + graph.near_prices().stepped(level, delivered);
  return end + graph.far_prices().stepped(level, delivered) + graph.far_prices().surcharge(level) * delivered;
}

}  // namespace

CompletionBounds::CompletionBounds(const PricedGraph& graph, WorkClock& clock)
    : has_pickups_(graph.formulation().network().has_pickups()),
      customer_count_(graph.formulation().customer_count()) {
  const int most_units = graph.formulation().peak_units();
  while ((most_units >> unit_shift_) >= (has_pickups_ ? max_steps_with_pickups : max_steps)) ++unit_shift_;
  top_step_ = most_units >> unit_shift_;
  after_.assign(cell({top_step_ + 1, 0}), prohibitive);
  std::vector<Price> at = after_;
  for (int peak = top_step_; peak >= 0; --peak) {
    for (int far = has_pickups_ ? peak : 0; far >= 0; --far) solve(graph, {peak, far}, at, clock);
  }
}

CompletionBounds::State CompletionBounds::next(const PricedGraph& graph, State state, int customer) const {
  const int near = graph.vertex(customer).near_units >> unit_shift_;
  const int far = graph.vertex(customer).far_units >> unit_shift_;
  if (!has_pickups_) return {state.peak + near + far, 0};
  return {std::max(state.peak + near, state.far + far), state.far + far};
}

// `at` is for labels that have served the customer. An elementary route stays in one state for at most as
// many arcs as there are weightless customers.
void CompletionBounds::solve(const PricedGraph& graph, State state, std::vector<Price>& at,
                             WorkClock& clock) {
  Price* const here = &at[cell(state)];
  Price* const after = &after_[cell(state)];
  const int known_steps = has_pickups_ ? (graph.is_forward() ? 0 : state.far) : state.peak;
  const int delivered = std::min(known_steps << unit_shift_, graph.formulation().van_units());
  std::vector<int> within_reach;
  std::vector<int> weightless;
  for (int customer = 0; customer < customer_count_; ++customer) {
    if (!graph.vertex(customer).is_served) continue;
    const State alone = next(graph, {}, customer);
    if (alone.peak <= state.peak && alone.far <= state.far) {
      within_reach.push_back(customer);
      here[customer] = closing_price(graph, customer, delivered);
    }
    const State then = next(graph, state, customer);
    if (then.peak <= top_step_) after[customer] = at[cell(then) + customer];
    if (alone.peak == 0) weightless.push_back(customer);
  }
  for (int pass = 0, changes = 1; pass <= size_of(weightless) && changes > 0; ++pass) {
    clock.throw_if_expired();
    changes = 0;
    for (const int customer : within_reach) {
      const auto arcs = graph.arcs_from(customer);
      clock.tick(size_of(arcs) + 10);
      Price best = prohibitive;
      for (const PricedGraph::Arc& arc : arcs) best = std::min(best, arc.price + after[arc.to]);
      if (best < prohibitive / 2) here[customer] = std::min(here[customer], std::max(best, bottomless));
    }
    for (const int customer : weightless)
      changes += std::exchange(after[customer], here[customer]) != here[customer] ? 1 : 0;
  }
}

}  // namespace echelon::routing
