// The labels of one direction that no other dominates, and the cheapest routes among them.
//
// A label dominates another at the same customer if it is no later, no heavier, has no lower level, remembers
// no more, and is cheaper by the penalties that it may yet pay first.
#pragma once

#include <utility>
#include <vector>

#include "routing/labeling/junction.hpp"
#include "routing/labeling/label_filter.hpp"
#include "routing/labeling/labeling.hpp"

namespace echelon::routing {

// Short of `exact`, dominance compares no memories or levels, and routes may be missed. `thin` also keeps to
// few arcs.
enum class Effort { thin, rough, exact };

struct FrontSettings {
  Price threshold = 0;
  Effort effort = Effort::exact;
  bool use_vectors = true;
  int max_labels = 0;
};

class Front {
 public:
  Front(const PricedGraph& graph, const LabelMemory& memory, const FrontSettings& settings, WorkClock& clock);

  // These return false if they gave up at the most labels, and throw LimitReached.
  bool advance();

  // Goes on to the end, but only with labels that `rest` completes to a route below the threshold. It must
  // hold the opposite labels of all buckets that are not settled here.
  bool complete(const Junction& rest);

  [[nodiscard]] const Labeling& labeling() const { return labeling_; }
  [[nodiscard]] const std::vector<int>& settled_at(int customer) const { return settled_[customer].labels(); }
  [[nodiscard]] Junction to_junction() const;

  // By the label's customer; the price is zero where there is none.
  [[nodiscard]] const std::vector<FinishedRoute>& best() const { return best_; }

 private:
  friend class Labeling;

  [[nodiscard]] bool may_follow(int label, const PricedGraph::Arc& arc) const {
    return rest_ == nullptr || rest_->has_match(labeling_, label, arc, settings_.threshold, clock_);
  }
  static bool admit(int /*label*/) { return true; }
  void order(std::vector<int>& labels);
  bool settle(int index);
  void finish(const FinishedRoute& route);

  [[nodiscard]] bool dominates(int rival_index, int index) const;

  Labeling labeling_;
  FrontSettings settings_;
  LabelFilter::Scan scan_;
  bool near_units_matter_;
  WorkClock& clock_;
  const Junction* rest_ = nullptr;
  std::vector<LabelFilter> settled_;  // by customer
  std::vector<FinishedRoute> best_;
  std::vector<std::pair<Price, int>> ranked_;  // scratch
};

}  // namespace echelon::routing
