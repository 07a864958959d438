// The labeling kernel: builds the van routes of one satellite whose reduced cost is below a threshold.
//
// It works backwards from the end of the route. A label is a tail, and knows the latest time at which its
// first service may start. When the tail is joined to the satellite, that gives the van's latest departure
// and so its level: one pass prices the route against all trucks at once.
//
// Labels are extended in order of falling time, by buckets. What counts as dominated, and what happens to a
// finished route, is up to the *search*: pricing and enumeration differ only there.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/work_clock.hpp"
#include "routing/formulation.hpp"
#include "routing/labeling/graph.hpp"
#include "routing/labeling/label_memory.hpp"
#include "routing/labeling/priced_graph.hpp"
#include "routing/labeling/route_list.hpp"

namespace echelon::routing {

struct Label {
  Price price;
  Price exposure;  // see LabelMemory
  Time latest;
  Load load;
  Cost cost;
  int next;  // the label that this one extends; -1 at the last customer
  std::uint16_t customer;
  std::uint16_t units;
};

// A tail joined to the satellite.
struct FinishedRoute {
  int label = -1;
  int level = 0;
  Price price = 0;
};

class Labeling {
 public:
  // `memory` and `prices` must belong together.
  Labeling(const Formulation& formulation, const Graph& graph, const Prices& prices,
           const LabelMemory& memory, int satellite, WorkClock& clock);

  // A Search has these members:
  //
  //     bool admit(int label);               a label was just made: should it be queued?
  //     void order(std::vector<int>& labels);  these are about to leave the queue
  //     bool settle(int label);              it left the queue: should it be extended?
  //     void finish(const FinishedRoute&);   a route below the threshold
  //
  // Returns false if it gave up at `max_labels`. Throws LimitReached.
  template <class Search>
  bool run(Search& search, Price threshold, int max_labels);

  [[nodiscard]] const PricedGraph& graph() const { return graph_; }
  [[nodiscard]] int label_count() const { return size_of(labels_); }
  [[nodiscard]] const Label& label(int index) const { return labels_[index]; }
  [[nodiscard]] const LabelMemory::Word* memory_of(int index) const {
    return &memories_[static_cast<std::size_t>(index + 1) * memory_.words()];
  }

  [[nodiscard]] Cost cost_of(const FinishedRoute& route) const;
  void write(const FinishedRoute& route, RouteList& routes);

 private:
  static constexpr int bucket_count = 128;
  static constexpr int work_per_arc = 3;
  static constexpr int work_per_label = 100;

  template <class Search>
  void start_tails(Search& search, Price threshold);
  template <class Search>
  void extend(int index, Search& search, Price threshold);
  template <class Search>
  void create(Label label, Search& search);

  // The price is prohibitive if the van cannot be supplied in time.
  [[nodiscard]] FinishedRoute join_satellite(int index) const;
  [[nodiscard]] int bucket_of(Time latest) const;

  // The latest start of the customer's service, `lead` before a deadline.
  [[nodiscard]] Time latest_start(int customer, Time deadline, Time lead) const {
    return std::min(network_.close(customer), deadline == end_of_time ? deadline : deadline - lead);
  }

  const Formulation& formulation_;
  const Network& network_;
  const Prices& prices_;
  const LabelMemory& memory_;
  int satellite_;
  WorkClock& clock_;
  PricedGraph graph_;
  Time top_time_;  // of the first bucket
  int bucket_shift_ = 0;
  std::vector<Label> labels_;
  std::vector<LabelMemory::Word> memories_;  // a blank one, then one per label
  std::vector<std::vector<int>> buckets_;
  std::vector<Stop> stops_;  // scratch
};

template <class Search>
bool Labeling::run(Search& search, Price threshold, int max_labels) {
  labels_.clear();
  buckets_.assign(bucket_count, {});
  start_tails(search, threshold);
  std::vector<int> wave;
  for (std::vector<int>& bucket : buckets_) {
    while (!bucket.empty()) {
      wave.clear();
      wave.swap(bucket);
      search.order(wave);
      for (const int index : wave) {
        if (label_count() > max_labels) return false;
        clock_.throw_if_expired();
        if (!search.settle(index)) continue;
        if (const FinishedRoute route = join_satellite(index); route.price < threshold) search.finish(route);
        extend(index, search, threshold);
      }
    }
  }
  return true;
}

template <class Search>
void Labeling::start_tails(Search& search, Price threshold) {
  const int home = network_.satellite_vertex(satellite_);
  for (int last = 0; last < network_.customer_count(); ++last) {
    const Price price = graph_.vertex(last).end;
    const int units = formulation_.units(last);
    if (price == prohibitive || price + graph_.completion_bound(last, units) >= threshold) continue;
    const Time latest =
        latest_start(last, network_.horizon(), network_.service(last) + network_.time(last, home));
    if (latest < formulation_.earliest_start(satellite_, last)) continue;
    create({price, 0, latest, network_.demand(last), network_.cost(last, home), -1, static_cast<Stop>(last),
            static_cast<std::uint16_t>(units)},
           search);
  }
}

template <class Search>
void Labeling::extend(int index, Search& search, Price threshold) {
  const Label tail = labels_[index];
  const Price* const bounds = graph_.completion_bounds(tail.units);
  const auto arcs = graph_.arcs_into(tail.customer);
  clock_.tick(std::int64_t{work_per_arc} * size_of(arcs));
  for (const PricedGraph::Arc& arc : arcs) {
    const Price room = threshold - tail.price - arc.price - bounds[arc.bound_offset];
    if (room <= 0) continue;
    const Time latest = latest_start(arc.from, tail.latest, arc.lead);
    const Load load = tail.load + network_.demand(arc.from);
    if (latest < formulation_.earliest_start(satellite_, arc.from) || load > network_.van_capacity() ||
        LabelMemory::forbids(memory_of(index), arc.from)) {
      continue;
    }
    const Price penalty = memory_.penalty(memory_of(index), arc.from);
    if (penalty >= room) continue;
    const Cost cost = tail.cost + network_.cost(arc.from, tail.customer);
    create(
        {tail.price + arc.price + penalty, tail.exposure, latest, load, cost, index,
         static_cast<Stop>(arc.from), static_cast<std::uint16_t>(tail.units + formulation_.units(arc.from))},
        search);
  }
}

template <class Search>
void Labeling::create(Label label, Search& search) {
  const int index = label_count();
  const std::size_t offset = static_cast<std::size_t>(index + 1) * memory_.words();
  if (memories_.size() < offset + memory_.words()) memories_.resize(2 * offset);
  label.exposure += memory_.visit(memory_of(label.next), label.customer, &memories_[offset]);
  labels_.push_back(label);
  clock_.tick(work_per_label);
  if (search.admit(index)) {
    buckets_[bucket_of(label.latest)].push_back(index);
  } else {
    labels_.pop_back();
  }
}

}  // namespace echelon::routing
