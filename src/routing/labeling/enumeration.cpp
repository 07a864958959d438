#include "routing/labeling/enumeration.hpp"

#include <algorithm>
#include <vector>

#include "base/random.hpp"
#include "routing/labeling/labeling.hpp"

namespace echelon::routing {
namespace {

constexpr int work_per_lookup = 60;
constexpr int work_per_route = 200;

// Keeps, among entries with the same key and set of customers, those that no other beats in cost, slack and
// load at once.
class SameSetFront {
 public:
  struct Entry {
    Cost cost;
    std::int64_t slack;  // more is better
    Load load;
    int label;
    int key;
    std::uint32_t hash = 0;
    int next = -1;  // in its chain
    bool is_beaten = false;
  };

  SameSetFront(const Labeling& labeling, bool keeps_all)
      : labeling_(labeling), set_words_(labeling.memory().visit_words()), keeps_all_(keeps_all) {}

  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

  // Returns false, and stores nothing, if the entry is beaten or matched.
  bool insert(Entry entry) {
    if (keeps_all_) {
      entries_.push_back(entry);
      return true;
    }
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
      if (rival.cost <= entry.cost && rival.slack >= entry.slack && rival.load <= entry.load) return false;
      rival.is_beaten = entry.cost <= rival.cost && entry.slack >= rival.slack && entry.load <= rival.load;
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
  bool keeps_all_;
  std::vector<Entry> entries_;
  std::vector<int> chains_;
};

class AllRoutes {
 public:
  AllRoutes(const Labeling& labeling, const Junction& heads, Price gap, bool lists_twins, WorkClock& clock)
      : labeling_(labeling),
        formulation_(labeling.graph().formulation()),
        home_(formulation_.network().satellite_vertex(labeling.graph().satellite())),
        heads_(heads),
        gap_(gap),
        clock_(clock),
        tails_(labeling, lists_twins),
        routes_(labeling, lists_twins) {}

  [[nodiscard]] bool may_follow(int label, const PricedGraph::Arc& arc) const {
    return heads_.has_match(labeling_, label, arc, gap_, clock_);
  }

  // Every admitted label gets an entry, so the two share their index.
  bool admit(int index) {
    clock_.tick(work_per_lookup);
    const Label& label = labeling_.label(index);
    const Cost cost = label.parent < 0 ? formulation_.network().cost(label.customer, home_)
                                       : tails_.entries()[label.parent].cost +
                                             formulation_.network().cost(
                                                 label.customer, labeling_.label(label.parent).customer);
    return tails_.insert({.cost = cost,
                          .slack = -label.time.ticks(),
                          .load = label.peak,
                          .label = index,
                          .key = label.origin * formulation_.customer_count() + label.customer});
  }

  static void order(std::vector<int>& /*labels*/) {}

  [[nodiscard]] bool settle(int index) const { return !tails_.entries()[index].is_beaten; }

  void finish(const FinishedRoute& route) {
    clock_.tick(work_per_lookup);
    const Label& label = labeling_.label(route.label);
    const Time departure = -(label.time + labeling_.graph().vertex(label.customer).end_lead);
    routes_.insert(
        {.cost = tails_.entries()[route.label].cost + formulation_.network().cost(home_, label.customer),
         .slack = formulation_.has_coarse_levels() ? departure.ticks() : route.far_level,
         .load = Load(),
         .label = route.label,
         .key = label.origin});
  }

  // A route that turns out to have a higher pickup level is listed from that level's origin.
  [[nodiscard]] RouteList routes() const {
    RouteList list;
    VanRoute route{labeling_.graph().satellite(), {}};
    for (const SameSetFront::Entry& entry : routes_.entries()) {
      if (entry.is_beaten) continue;
      route.customers.clear();
      labeling_.append_customers(entry.label, route.customers);
      const int level = labeling_.near_level(labeling_.label(entry.label));
      const int place = list.size();
      list.push_back_if_feasible(formulation_, route, level);
      if (list.size() > place && list[place].level.pickup > level) list.pop_back();
    }
    clock_.tick(std::int64_t{work_per_route} * list.size());
    return list;
  }

 private:
  const Labeling& labeling_;
  const Formulation& formulation_;
  int home_;
  const Junction& heads_;
  Price gap_;
  WorkClock& clock_;
  SameSetFront tails_;
  SameSetFront routes_;
};

}  // namespace

std::optional<RouteList> enumerate_routes(const Subproblem& subproblem, const Junction& heads, Price gap,
                                          int max_labels, bool lists_twins, WorkClock& clock) {
  const LabelMemory memory(Neighbourhoods::complete(subproblem.formulation.customer_count()),
                           subproblem.prices);
  const PricedGraph graph(subproblem, Direction::backward, PricedGraph::Origins::all, clock);
  Labeling labeling(graph, memory, gap, clock);
  AllRoutes search(labeling, heads, gap, lists_twins, clock);
  labeling.begin(search);
  while (!labeling.is_done()) {
    if (!labeling.advance(search, max_labels)) return std::nullopt;
  }
  return search.routes();
}

}  // namespace echelon::routing
