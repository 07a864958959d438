// The labeling kernel: grows the van routes of one satellite from one of their ends, as long as their reduced
// cost can stay below a threshold.
//
// A label knows the level at its near end from the beginning. When it reaches the satellite again, its time
// gives the level at the far end: so one pass prices a route against all trucks at once.
//
// Labels are extended in order of time, one bucket per call. What counts as dominated, and what happens to a
// finished route, is up to the *search*: pricing and enumeration differ only there.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/work_clock.hpp"
#include "routing/labeling/label_memory.hpp"
#include "routing/labeling/priced_graph.hpp"

namespace echelon::routing {

// Far freight stays on board to the end of the route, so every later stop adds to it. Near freight was on
// board at every earlier stop, so it raises the peak.
struct Label {
  Price price;
  Price exposure;  // see LabelMemory
  Time time;
  Load peak;  // the highest load so far, if the route ends here
  Load far_load;
  int parent;  // -1 at the first customer
  std::uint16_t customer;
  std::uint16_t origin;
  std::uint16_t near_units;
  std::uint16_t far_units;
  std::uint16_t peak_units;
};

// A label that has driven on to the satellite.
struct FinishedRoute {
  int label = -1;
  int far_level = 0;
  Price price = 0;
};

// A Search has these members:
//
//     bool may_follow(int label, const Arc&);  the arc is feasible: should the label be extended along it?
//     bool admit(int label);                   a label was just made: should it be queued?
//     void order(std::vector<int>& labels);    these are about to leave the queue
//     bool settle(int label);                  it left the queue: should it be extended?
//     void finish(const FinishedRoute&);       a route below the threshold
class Labeling {
 public:
  // Both directions cut time into the same buckets, and go through them in opposite orders.
  static constexpr int bucket_count = 128;

  // `memory` must belong to the graph's prices.
  Labeling(const PricedGraph& graph, const LabelMemory& memory, Price threshold, WorkClock& clock);

  template <class Search>
  void begin(Search& search);

  // Settles the next bucket. Returns false if it gave up at `max_labels`. Throws LimitReached.
  template <class Search>
  bool advance(Search& search, int max_labels);

  [[nodiscard]] bool is_done() const { return queued_ == 0; }
  [[nodiscard]] int settled_buckets() const { return settled_buckets_; }

  // In the order of this direction.
  [[nodiscard]] int bucket_of(Time time) const {
    const std::int64_t ticks = graph_.is_forward() ? time.ticks() : -time.ticks();
    const auto bucket = static_cast<int>(std::min<std::int64_t>(ticks >> bucket_shift_, bucket_count - 1));
    return graph_.is_forward() ? bucket : bucket_count - 1 - bucket;
  }

  [[nodiscard]] const PricedGraph& graph() const { return graph_; }
  [[nodiscard]] const LabelMemory& memory() const { return memory_; }
  [[nodiscard]] int label_count() const { return size_of(labels_); }
  [[nodiscard]] const Label& label(int index) const { return labels_[index]; }
  [[nodiscard]] int near_level(const Label& label) const { return graph_.origins()[label.origin].level; }
  [[nodiscard]] const LabelMemory::Word* memory_of(int index) const {
    return &memories_[static_cast<std::size_t>(index + 1) * memory_.words()];
  }

  // Appends the label's customers in the order of driving.
  void append_customers(int index, std::vector<int>& customers) const;

  [[nodiscard]] int pickup_level(const FinishedRoute& route) const {
    return graph_.is_forward() ? route.far_level : near_level(labels_[route.label]);
  }

 private:
  static constexpr int work_per_arc = 3;
  static constexpr int work_per_label = 100;

  template <class Search>
  void extend(int index, Search& search);

  // Serves the customer after the parent.
  template <class Search>
  void create(const Label& parent, int parent_index, int customer, Price price, Time time, Search& search);

  // The price is prohibitive if the van cannot be back in time, or supplied in time.
  [[nodiscard]] FinishedRoute finish(int index) const;

  const PricedGraph& graph_;
  const LabelMemory& memory_;
  Price threshold_;
  Load capacity_;
  int van_units_;
  WorkClock& clock_;
  int bucket_shift_ = 0;
  int settled_buckets_ = 0;
  int queued_ = 0;
  std::vector<Label> labels_;
  std::vector<LabelMemory::Word> memories_;  // a blank one, then one per label
  std::vector<std::vector<int>> buckets_;
};

// An earlier origin costs no less, so it is tried only if it makes the label earlier.
template <class Search>
void Labeling::begin(Search& search) {
  for (int first = 0; first < graph_.formulation().customer_count(); ++first) {
    const PricedGraph::Vertex& vertex = graph_.vertex(first);
    if (vertex.begin == prohibitive) continue;
    const Price bound = graph_.bounds().after(0, 0)[first];
    for (int origin = size_of(graph_.origins()) - 1; origin >= 0; --origin) {
      const Price price = vertex.begin + graph_.origins()[origin].surcharges[first];
      if (price + bound >= threshold_) break;
      const Time time = graph_.arrive(first, graph_.origins()[origin].time, vertex.begin_lead);
      if (time > vertex.latest) continue;
      Label blank{};
      blank.origin = static_cast<std::uint16_t>(origin);
      create(blank, -1, first, price, time, search);
      if (time == vertex.earliest) break;
    }
  }
}

template <class Search>
bool Labeling::advance(Search& search, int max_labels) {
  std::vector<int>& bucket = buckets_[settled_buckets_];
  std::vector<int> wave;
  while (!bucket.empty()) {
    wave.clear();
    wave.swap(bucket);
    if (label_count() > max_labels) return false;
    search.order(wave);
    for (const int index : wave) {
      if (label_count() > max_labels) return false;
      clock_.throw_if_expired();
      --queued_;
      if (!search.settle(index)) continue;
      if (const FinishedRoute route = finish(index); route.price < threshold_) search.finish(route);
      extend(index, search);
    }
  }
  ++settled_buckets_;
  return true;
}

template <class Search>
void Labeling::extend(int index, Search& search) {
  const Label label = labels_[index];
  const Price* const bounds = graph_.bounds().after(label.peak_units, label.far_units);
  const Price* const surcharges = graph_.origins()[label.origin].surcharges.data();
  const auto arcs = graph_.arcs_from(label.customer);
  clock_.tick(std::int64_t{work_per_arc} * size_of(arcs));
  for (const PricedGraph::Arc& arc : arcs) {
    const Price room = threshold_ - label.price - arc.price - bounds[arc.to];
    if (room <= 0) continue;
    const PricedGraph::Vertex& next = graph_.vertex(arc.to);
    const Time time = graph_.arrive(arc.to, label.time, arc.lead);
    if (time > next.latest ||
        std::max(label.peak + next.near_load, label.far_load + next.far_load) > capacity_ ||
        std::max(label.near_units + next.near_units, label.far_units + next.far_units) > van_units_ ||
        LabelMemory::forbids(memory_of(index), arc.to)) {
      continue;
    }
    const Price extra = surcharges[arc.to] + memory_.penalty(memory_of(index), arc.to);
    if (extra < room && search.may_follow(index, arc))
      create(label, index, arc.to, label.price + arc.price + extra, time, search);
  }
}

template <class Search>
void Labeling::create(const Label& parent, int parent_index, int customer, Price price, Time time,
                      Search& search) {
  const int index = label_count();
  const std::size_t offset = static_cast<std::size_t>(index + 1) * memory_.words();
  if (memories_.size() < offset + memory_.words()) memories_.resize(2 * offset);
  const PricedGraph::Vertex& vertex = graph_.vertex(customer);
  const Load far_load = parent.far_load + vertex.far_load;
  labels_.push_back({price,
                     parent.exposure + memory_.visit(memory_of(parent_index), customer, &memories_[offset]),
                     time, std::max(parent.peak + vertex.near_load, far_load), far_load, parent_index,
                     static_cast<std::uint16_t>(customer), parent.origin,
                     static_cast<std::uint16_t>(parent.near_units + vertex.near_units),
                     static_cast<std::uint16_t>(parent.far_units + vertex.far_units),
                     static_cast<std::uint16_t>(std::max(parent.peak_units + vertex.near_units,
                                                         parent.far_units + vertex.far_units))});
  clock_.tick(work_per_label);
  if (search.admit(index)) {
    buckets_[bucket_of(time)].push_back(index);
    ++queued_;
  } else {
    labels_.pop_back();
  }
}

}  // namespace echelon::routing
