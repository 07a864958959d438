// Maximum flow by shortest augmenting paths (Edmonds and Karp 1972). Amounts are ticks where the answer must
// be exact, and doubles in a fractional solution.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "base/index.hpp"

namespace echelon::locationrouting {

template <class Amount>
class MaxFlow {
 public:
  // Amounts up to `negligible` count as zero.
  MaxFlow(int node_count, int sink, Amount negligible = 0)
      : sink_(sink), negligible_(negligible), first_arc_(node_count, -1) {}

  // Returns the arc.
  int add_arc(int from, int to, Amount capacity) {
    arcs_.push_back({to, std::exchange(first_arc_[from], size_of(arcs_)), capacity});
    arcs_.push_back({from, std::exchange(first_arc_[to], size_of(arcs_)), 0});
    return size_of(arcs_) - 2;
  }

  // Sends as much of the amount to the sink as it can, rerouting earlier flow. Returns what is left over.
  Amount send(int from, Amount amount) {
    while (amount > negligible_ && explore(from)) {
      Amount step = amount;
      for (int node = sink_; node != from; node = arcs_[entry_[node] ^ 1].to)
        step = std::min(step, arcs_[entry_[node]].room);
      for (int node = sink_; node != from; node = arcs_[entry_[node] ^ 1].to) {
        arcs_[entry_[node]].room -= step;
        arcs_[entry_[node] ^ 1].room += step;
      }
      amount -= step;
    }
    return amount;
  }

  [[nodiscard]] Amount flow_on(int arc) const { return arcs_[arc ^ 1].room; }

  // For a node that could not send all: by node, its side of a cut whose arcs are full.
  [[nodiscard]] std::vector<bool> trapped_with(int from) {
    explore(from);
    std::vector<bool> is_trapped(first_arc_.size());
    for (const int node : queue_) is_trapped[node] = true;
    return is_trapped;
  }

 private:
  // Followed by its reverse.
  struct Arc {
    int to;
    int next;
    Amount room;
  };

  // Returns whether it has reached the sink.
  bool explore(int from) {
    entry_.assign(first_arc_.size(), -1);
    queue_.assign(1, from);
    for (int place = 0; place < size_of(queue_); ++place) {
      for (int arc = first_arc_[queue_[place]]; arc >= 0; arc = arcs_[arc].next) {
        const int to = arcs_[arc].to;
        if (arcs_[arc].room <= negligible_ || to == from || entry_[to] >= 0) continue;
        entry_[to] = arc;
        if (to == sink_) return true;
        queue_.push_back(to);
      }
    }
    return false;
  }

  int sink_;
  Amount negligible_;
  std::vector<int> first_arc_;  // by node
  std::vector<Arc> arcs_;
  std::vector<int> entry_;  // by node: the arc by which the last exploration came
  std::vector<int> queue_;
};

}  // namespace echelon::locationrouting
