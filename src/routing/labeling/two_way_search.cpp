#include "routing/labeling/two_way_search.hpp"

namespace echelon::routing {

namespace {

// Arcs per customer.
constexpr int thin_width = 8;

}  // namespace

const PricedGraph& GraphPair::whole(Direction direction, WorkClock& clock) {
  std::optional<PricedGraph>& graph = whole_[static_cast<int>(direction)];
  if (!graph) graph.emplace(subproblem_, direction, PricedGraph::Origins::by_price, clock);
  return *graph;
}

const PricedGraph& GraphPair::thin(Direction direction, WorkClock& clock) {
  std::optional<PricedGraph>& graph = thin_[static_cast<int>(direction)];
  if (!graph) graph.emplace(whole(direction, clock).thinned(thin_width, clock));
  return *graph;
}

Front& TwoWaySearch::front(Direction direction) {
  std::optional<Front>& front = direction == Direction::forward ? forward_ : backward_;
  if (!front)
    front.emplace(
        settings_.effort != Effort::thin ? graphs_.whole(direction, clock_) : graphs_.thin(direction, clock_),
        memory_, settings_, clock_);
  return *front;
}

bool TwoWaySearch::meet(int head_start) {
  Front& backward = front(Direction::backward);
  const Labeling& tails = backward.labeling();
  while (!tails.is_done() && tails.label_count() < head_start) {
    if (!backward.advance()) return false;
  }
  if (tails.is_done()) return true;
  Front& forward = front(Direction::forward);
  const Labeling& heads = forward.labeling();
  while (!heads.is_done() && !tails.is_done() &&
         heads.settled_buckets() + tails.settled_buckets() < Labeling::bucket_count) {
    if (!(heads.label_count() < tails.label_count() ? forward : backward).advance()) return false;
  }
  return true;
}

}  // namespace echelon::routing
