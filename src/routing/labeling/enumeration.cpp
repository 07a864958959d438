#include "routing/labeling/enumeration.hpp"

#include <algorithm>
#include <vector>

#include "base/random.hpp"
#include "routing/labeling/labeling.hpp"

namespace echelon::routing {
namespace {

constexpr int work_per_lookup = 60;

// Keeps, among entries with the same key and set of customers, those that no other beats in both cost and
// slack.
class SameSetFront {
 public:
  struct Entry {
    Cost cost;
    std::int64_t slack;  // more is better
    int label;
    int key;
    std::uint32_t hash = 0;
    int next = -1;  // in its chain
    bool is_beaten = false;
  };

  SameSetFront(const Labeling& labeling, int set_words) : labeling_(labeling), set_words_(set_words) {}

  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

  // Returns false, and stores nothing, if the entry is beaten or matched.
  bool insert(Entry entry) {
    const LabelMemory::Word* const set = labeling_.memory_of(entry.label);
    std::uint64_t hash = entry.key;
    for (int word = 0; word < set_words_; ++word) hash = mix(mix(hash) ^ set[word]);
    entry.hash = static_cast<std::uint32_t>(hash);
    if (entries_.size() >= chains_.size()) grow();
    int& chain = chains_[entry.hash & (chains_.size() - 1)];
    for (int index = chain; index >= 0; index = entries_[index].next) {
      Entry& rival = entries_[index];
      if (rival.hash != entry.hash || rival.key != entry.key || rival.is_beaten ||
          !std::equal(set, set + set_words_, labeling_.memory_of(rival.label))) {
        continue;
      }
      if (rival.cost <= entry.cost && rival.slack >= entry.slack) return false;
      rival.is_beaten = entry.cost <= rival.cost && entry.slack >= rival.slack;
    }
    entry.next = std::exchange(chain, size_of(entries_));
    entries_.push_back(entry);
    return true;
  }

 private:
  void grow() {
    chains_.assign(std::max<std::size_t>(1024, 4 * chains_.size()), -1);
    for (int index = 0; index < size_of(entries_); ++index) {
      entries_[index].next = std::exchange(chains_[entries_[index].hash & (chains_.size() - 1)], index);
    }
  }

  const Labeling& labeling_;
  int set_words_;
  std::vector<Entry> entries_;
  std::vector<int> chains_;
};

class AllRoutes {
 public:
  AllRoutes(Labeling& labeling, const LabelMemory& memory, WorkClock& clock)
      : labeling_(labeling),
        clock_(clock),
        tails_(labeling, memory.visit_words()),
        routes_(labeling, memory.visit_words()) {}

  // Every admitted label gets an entry, so the two share their index.
  bool admit(int index) {
    clock_.tick(work_per_lookup);
    const Label& label = labeling_.label(index);
    return tails_.insert(
        {.cost = label.cost, .slack = label.latest.ticks(), .label = index, .key = label.customer});
  }

  static void order(std::vector<int>& /*labels*/) {}

  [[nodiscard]] bool settle(int index) const { return !tails_.entries()[index].is_beaten; }

  void finish(const FinishedRoute& route) {
    clock_.tick(work_per_lookup);
    routes_.insert({.cost = labeling_.cost_of(route), .slack = route.level, .label = route.label, .key = 0});
  }

  [[nodiscard]] RouteList routes() {
    RouteList list;
    for (const SameSetFront::Entry& entry : routes_.entries()) {
      if (!entry.is_beaten)
        labeling_.write({.label = entry.label, .level = static_cast<int>(entry.slack)}, list);
    }
    clock_.tick(std::int64_t{work_per_lookup} * list.size());
    return list;
  }

 private:
  Labeling& labeling_;
  WorkClock& clock_;
  SameSetFront tails_;
  SameSetFront routes_;
};

}  // namespace

std::optional<RouteList> enumerate_routes(const Formulation& formulation, const Graph& graph,
                                          const Prices& prices, Price gap, int max_labels,
                                          const Workers& workers, WorkClock& clock) {
  const Neighbourhoods everyone = Neighbourhoods::complete(formulation.customer_count());
  const LabelMemory memory(everyone, prices);
  RouteList all;

  // A few satellites at a time, so that a hopeless attempt ends early.
  constexpr int group_size = 2;
  for (int first = 0; first < formulation.satellite_count(); first += group_size) {
    std::vector<std::optional<RouteList>> group(std::min(group_size, formulation.satellite_count() - first));
    workers.for_each(size_of(group), clock, [&](int index, WorkClock& task_clock) {
      Labeling labeling(formulation, graph, prices, memory, first + index, task_clock);
      AllRoutes search(labeling, memory, task_clock);
      if (labeling.run(search, gap, max_labels)) group[index] = search.routes();
    });
    for (const std::optional<RouteList>& routes : group) {
      if (!routes) return std::nullopt;
      all.append(*routes);
    }
  }
  return all;
}

}  // namespace echelon::routing
