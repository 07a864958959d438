#include "routing/carriers/forward_labeling.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

namespace echelon::routing::carriers {
namespace {

using Word = LabelMemory::Word;

constexpr int max_routes_per_terminus = 60;

constexpr int work_per_extension = 20;
constexpr int work_per_comparison = 4;

struct Label {
  Price price = 0;
  Time start;  // of the service
  ByRole<Load> freight;
  Load peak;  // the most on board so far, if the route ended here
  ByRole<int> units;
  int customer = -1;  // none at the origin
  int origin = 0;
  int parent = -1;
  bool is_dominated = false;
};

class Search {
 public:
  Search(const ForwardProblem& problem, const LabelMemory& memory, const Terminus& terminus, WorkClock& clock)
      : problem_(problem),
        memory_(memory),
        terminus_(terminus),
        clock_(clock),
        at_(network_.customer_count()),
        draft_(memory.words()) {
    for (int customer = 0; customer < network_.customer_count(); ++customer) {
      if (problem.graph.serves(satellite_, customer)) customers_.push_back(customer);
    }
    for (const Origin& first : terminus.origins) {
      for (const Origin& second : terminus.origins) handicaps_.push_back(handicap(first, second));
    }
    clock.tick(std::int64_t{2} * size_of(handicaps_) * network_.customer_count());
  }

  PricedRoutes run() {
    for (int origin = 0; origin < size_of(terminus_.origins); ++origin) start_from(origin);
    while (!open_.empty()) {
      clock_.throw_if_expired();
      const int index = open_.top().second;
      open_.pop();
      if (labels_[index].is_dominated) continue;
      for (const int next : customers_) extend(index, next);
      if (labels_[index].customer >= 0) finish(index);
    }
    return cheapest_routes();
  }

 private:
  struct Finished {
    Price price = 0;
    int label = 0;
    int pickup_level = 0;
  };

  [[nodiscard]] const Word* memory_of(int label) const {
    return &memories_[static_cast<std::size_t>(label) * memory_.words()];
  }
  [[nodiscard]] const Fare& fare(const Label& label, int customer) const {
    return terminus_.origins[label.origin].fares[customer];
  }

  // Prohibitive for a road that no plan below the ceiling takes.
  [[nodiscard]] Price price_of(Cost cost) const {
    return cost < problem_.prices.ceiling ? problem_.prices.scale(cost) : prohibitive;
  }

  [[nodiscard]] Load peak_with(const Label& label, int customer) const {
    return std::max(label.peak + network_.demand(customer), label.freight.pickup + network_.pickup(customer));
  }

  [[nodiscard]] bool has_room(const Label& label, int customer) const {
    return std::max(label.freight.delivery + network_.demand(customer),
                    label.freight.pickup + network_.pickup(customer)) <= network_.van_freight_limit() &&
           peak_with(label, customer) <= network_.van_capacity();
  }

  void start_from(int origin) {
    const Price van = price_of(network_.van_fixed_cost());
    if (van == prohibitive) return;
    Label label;
    label.price = van + problem_.prices.van[satellite_];
    label.start =
        formulation_.levels().time(TruckRole::delivery, satellite_, terminus_.origins[origin].level);
    label.origin = origin;
    std::ranges::fill(draft_, 0);
    for (const int customer : customers_) {
      if (!fare(label, customer).is_possible) forbid(customer);
    }
    store(label);
  }

  void extend(int index, int next) {
    const Label& from = labels_[index];
    const bool is_first = from.customer < 0;
    clock_.tick(2);
    if (LabelMemory::forbids(memory_of(index), next) ||
        !problem_.graph.has_arc(satellite_, is_first ? problem_.graph.terminal() : from.customer, next))
      return;
    const int vertex = is_first ? home_ : from.customer;
    const Time leave = is_first ? from.start : from.start + network_.service(vertex);
    const Time start = std::max(leave + network_.time(vertex, next), network_.open(next));
    const Price road = price_of(network_.cost(vertex, next));
    if (start > formulation_.latest_start(satellite_, next) || road == prohibitive || !has_room(from, next))
      return;

    Label label = from;
    label.price += road + (is_first ? 0 : problem_.prices.arc_charge(vertex, next)) +
                   problem_.prices.visit[satellite_][next] +
                   fare(from, next).of(formulation_.units(next).delivery) +
                   memory_.penalty(memory_of(index), next);
    label.start = start;
    label.peak = peak_with(from, next);
    for (const TruckRole role : roles) {
      label.freight[role] += network_.freight(next)[role];
      label.units[role] += formulation_.units(next)[role];
    }
    label.customer = next;
    label.parent = index;
    memory_.visit(memory_of(index), next, draft_.data());
    forbid_unreachable(label);
    if (survives(label)) store(label);
  }

  void forbid(int customer) { draft_[customer / 64] |= Word{1} << (customer % 64); }

  void forbid_unreachable(const Label& label) {
    const std::vector<Time>& least = problem_.least_times.from(label.customer);
    for (const int other : customers_) {
      if (label.start + least[other] > formulation_.latest_start(satellite_, other) ||
          !has_room(label, other) || !fare(label, other).is_possible)
        forbid(other);
    }
    clock_.tick(work_per_extension + std::int64_t{3} * size_of(customers_));
  }

  [[nodiscard]] bool dominates(const Label& a, const Word* memory_a, const Label& b,
                               const Word* memory_b) const {
    if (a.price > b.price || a.start > b.start || a.peak > b.peak ||
        a.freight.delivery > b.freight.delivery || a.freight.pickup > b.freight.pickup ||
        a.units.delivery > b.units.delivery || a.units.pickup > b.units.pickup)
      return false;
    const Fare& extra = handicaps_[a.origin * terminus_.origins.size() + b.origin];
    const Price lead = b.price - a.price - extra.of(formulation_.van_units() - b.units.delivery);
    return lead >= 0 && memory_.dominates(memory_a, memory_b, lead);
  }

  // Compares the draft with the labels at its customer, and retires those that it dominates.
  bool survives(const Label& label) {
    std::vector<int>& rivals = at_[label.customer];
    clock_.tick(std::int64_t{work_per_comparison} * size_of(rivals));
    for (const int rival : rivals) {
      if (dominates(labels_[rival], memory_of(rival), label, draft_.data())) return false;
    }
    std::erase_if(rivals, [&](int rival) {
      return labels_[rival].is_dominated = dominates(label, draft_.data(), labels_[rival], memory_of(rival));
    });
    rivals.push_back(size_of(labels_));
    return true;
  }

  void store(const Label& label) {
    open_.emplace(label.start, size_of(labels_));
    labels_.push_back(label);
    memories_.insert(memories_.end(), draft_.begin(), draft_.end());
  }

  void finish(int index) {
    const Label& label = labels_[index];
    const Price road = price_of(network_.cost(label.customer, home_));
    if (!problem_.graph.has_arc(satellite_, label.customer, problem_.graph.terminal()) || road == prohibitive)
      return;
    const Time back = label.start + network_.service(label.customer) + network_.time(label.customer, home_);
    const int level = formulation_.levels().level_by(TruckRole::pickup, satellite_, -back);
    if (level < 0) return;
    const Fare pickup = pickup_fare(label, level);
    Price price = label.price + road + pickup.of(label.units.pickup);
    for (const TruckRole role : roles)
      price += problem_.prices.loads[role][satellite_].charge(levels_[role], label.units[role]);
    if (pickup.is_possible && price < 0) finished_.push_back({price, index, level});
  }

  [[nodiscard]] Fare pickup_fare(const Label& label, int level) const {
    return label.freight.pickup > Load() ? terminus_.pickup_fares[level] : Fare();
  }

  PricedRoutes cheapest_routes() {
    std::ranges::sort(finished_, {}, [](const Finished& end) { return std::pair(end.price, end.label); });
    finished_.resize(std::min(max_routes_per_terminus, size_of(finished_)));
    PricedRoutes found;
    for (const Finished& end : finished_) {
      const Label& last = labels_[end.label];
      VanRoute van{satellite_, {}};
      for (const Label* label = &last; label->customer >= 0; label = &labels_[label->parent])
        van.customers.insert(van.customers.begin(), label->customer);
      std::vector<Stop> trucks;
      for (const int customer : van.customers) trucks.push_back(fare(last, customer).truck);
      trucks.push_back(pickup_fare(last, end.pickup_level).truck);
      const std::vector<Stop> stops(van.customers.begin(), van.customers.end());
      found.push_back({stops, satellite_, levels_, last.units, cost_of(network_, van), trucks}, end.price);
    }
    return found;
  }

  const ForwardProblem& problem_;
  const LabelMemory& memory_;
  const Terminus& terminus_;
  WorkClock& clock_;
  const Formulation& formulation_ = problem_.formulation;
  const Network& network_ = formulation_.network();
  const int satellite_ = terminus_.satellite;
  const int home_ = network_.satellite_vertex(satellite_);
  const ByRole<int> levels_ = top_levels(formulation_, satellite_);

  std::vector<int> customers_;   // that the satellite may serve
  std::vector<Fare> handicaps_;  // by origin and origin
  std::vector<Label> labels_;
  std::vector<Word> memories_;        // by label
  std::vector<std::vector<int>> at_;  // by customer: the labels that nothing dominates
  std::vector<Word> draft_;           // the memory of the label in the making
  std::priority_queue<std::pair<Time, int>, std::vector<std::pair<Time, int>>, std::greater<>> open_;
  std::vector<Finished> finished_;
};

}  // namespace

LeastTimes::LeastTimes(const Network& network, WorkClock& clock) : times_(network.customer_count()) {
  const int count = network.customer_count();
  for (int from = 0; from < count; ++from) {
    for (int to = 0; to < count; ++to)
      times_[from].push_back(after(network.service(from), network.time(from, to)));
  }
  for (int via = 0; via < count; ++via) {
    clock.tick(std::int64_t{count} * count);
    clock.throw_if_expired();
    for (std::vector<Time>& row : times_) {
      for (int to = 0; to < count; ++to) row[to] = std::min(row[to], row[via] + times_[via][to]);
    }
  }
}

PricedRoutes label_forwards(const ForwardProblem& problem, const std::vector<Terminus>& termini,
                            const Workers& workers, WorkClock& clock) {
  const LabelMemory memory(problem.neighbourhoods, problem.prices);
  std::vector<PricedRoutes> found(termini.size());
  workers.for_each(size_of(termini), clock, [&](int index, WorkClock& own_clock) {
    found[index] = Search(problem, memory, termini[index], own_clock).run();
  });
  PricedRoutes all;
  for (const PricedRoutes& routes : found) all.append(routes);
  return all;
}

}  // namespace echelon::routing::carriers
