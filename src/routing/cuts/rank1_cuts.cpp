#include "routing/cuts/rank1_cuts.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <set>
#include <span>
#include <utility>

namespace echelon::routing {
namespace {

constexpr int max_size = 5;

struct Pattern {
  int size;
  int capacity;
  std::array<int, max_size> weights;

  [[nodiscard]] int right_side() const {
    return std::accumulate(weights.begin(), weights.end(), 0) / capacity;
  }
};

// The multipliers that no others dominate, for up to five rows (Pecin, Pessoa, Poggi, Uchoa and Santos 2017).
constexpr std::array<Pattern, 9> patterns = {{
    {3, 2, {1, 1, 1}},
    {4, 3, {2, 1, 1, 1}},
    {5, 2, {1, 1, 1, 1, 1}},
    {5, 3, {1, 1, 1, 1, 1}},
    {5, 3, {2, 2, 1, 1, 1}},
    {5, 4, {2, 2, 1, 1, 1}},
    {5, 4, {3, 1, 1, 1, 1}},
    {5, 4, {3, 3, 2, 2, 1}},
    {5, 5, {3, 2, 2, 1, 1}},
}};

// Local search starts from this many triples per customer, the most violated first.
constexpr int seeds_per_customer = 2;

// Triples further than this from violation are not worth a start.
constexpr double seed_slack = 0.3;

constexpr double least_improvement = 1e-6;

struct Found {
  int pattern = 0;
  std::array<int, max_size> customers = {};
  double violation = 0;
};

// The left side of a cut under construction, with the effect of adding any customer to it.
class CutBuilder {
 public:
  CutBuilder(int customer_count, const Support& support, WorkClock& clock)
      : clock_(clock), routes_of_(customer_count), gains_(customer_count), is_member_(customer_count) {
    for (int index = 0; index < support.routes.size(); ++index) {
      if (support.values[index] > 1 - least_improvement) continue;
      for (const int customer : support.routes[index].customers)
        routes_of_[customer].push_back(size_of(routes_));
      routes_.push_back({support.routes[index].customers, support.values[index], 0, 0});
    }
  }

  // Those that share a fractional route with the customer and have a higher index than `above`.
  [[nodiscard]] std::vector<int> partners(int customer, int above) const {
    std::vector<int> found;
    for (const int route : routes_of_[customer]) {
      for (const int other : routes_[route].customers) {
        if (other > above && other != customer) found.push_back(other);
      }
    }
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
  }

  void start(int capacity) {
    while (!members_.empty()) remove(members_.back().customer);
    capacity_ = capacity;
    left_side_ = 0;
  }

  [[nodiscard]] double left_side() const { return left_side_; }

  void add(int customer, int weight) {
    members_.push_back({customer, weight});
    is_member_[customer] = 1;
    shift(customer, weight);
  }

  void remove(int customer) {
    const auto member = std::ranges::find(members_, customer, &Counter::Term::customer);
    shift(customer, -member->weight);
    is_member_[customer] = 0;
    members_.erase(member);
  }

  // Calls `use` with each outsider that would raise the left side if added with this weight, and by how much.
  template <class Use>
  void for_each_gain(int weight, Use use) {
    ++stamp_;
    for (const Counter::Term& member : members_) {
      clock_.tick(std::int64_t{8} * size_of(routes_of_[member.customer]));
      for (const int index : routes_of_[member.customer]) {
        Route& route = routes_[index];
        if (std::exchange(route.stamp, stamp_) == stamp_ || route.remainder + weight < capacity_) continue;
        for (const int customer : route.customers) {
          if (gains_[customer] == 0) gainers_.push_back(customer);
          gains_[customer] += route.value;
        }
      }
    }
    for (const int customer : gainers_) {
      const double gain = std::exchange(gains_[customer], 0);
      if (is_member_[customer] == 0) use(customer, gain);
    }
    gainers_.clear();
  }

  // -1 if no customer gains.
  [[nodiscard]] std::pair<int, double> best_addition(int weight) {
    std::pair<int, double> best = {-1, 0};
    for_each_gain(weight, [&](int customer, double gain) {
      if (gain > best.second) best = {customer, gain};
    });
    return best;
  }

 private:
  struct Route {
    std::span<const Stop> customers;
    double value;
    int remainder;  // of the members' weights on it, after all overflows
    int stamp;
  };

  void shift(int customer, int weight) {
    clock_.tick(std::int64_t{4} * size_of(routes_of_[customer]));
    for (const int index : routes_of_[customer]) {
      Route& route = routes_[index];
      const int sum = route.remainder + weight;
      const int overflows = static_cast<int>(sum >= capacity_) - static_cast<int>(sum < 0);
      left_side_ += route.value * overflows;
      route.remainder = sum - overflows * capacity_;
    }
  }

  WorkClock& clock_;
  std::vector<Route> routes_;  // the fractional ones
  std::vector<std::vector<int>> routes_of_;
  std::vector<Counter::Term> members_;
  std::vector<double> gains_;
  std::vector<int> gainers_;
  std::vector<std::uint8_t> is_member_;
  int capacity_ = 1;
  int stamp_ = 0;
  double left_side_ = 0;
};

void sort_by_violation(std::vector<Found>& cuts) {
  std::ranges::stable_sort(cuts, [](const Found& a, const Found& b) { return a.violation > b.violation; });
}

std::vector<Found> find_triples(CutBuilder& builder, int customer_count) {
  std::vector<Found> triples;
  for (int first = 0; first < customer_count; ++first) {
    for (const int second : builder.partners(first, first)) {
      builder.start(2);
      builder.add(first, 1);
      builder.add(second, 1);
      builder.for_each_gain(1, [&](int third, double gain) {
        const double violation = builder.left_side() + gain - 1;
        if (third > second && violation > -seed_slack)
          triples.push_back({0, {first, second, third}, violation});
      });
    }
  }
  sort_by_violation(triples);
  return triples;
}

// Completes the triple greedily, then exchanges one customer at a time while that helps.
Found grow(CutBuilder& builder, const Found& triple, int pattern_index, int rotation) {
  const Pattern& pattern = patterns[pattern_index];
  Found cut{pattern_index, {}, 0};
  builder.start(pattern.capacity);
  for (int place = 0; place < pattern.size; ++place) {
    const int weight = pattern.weights[place];
    cut.customers[place] =
        place < 3 ? triple.customers[(place + rotation) % 3] : builder.best_addition(weight).first;
    if (cut.customers[place] < 0) return cut;
    builder.add(cut.customers[place], weight);
  }
  double record = builder.left_side();
  for (int place = 0, failures = 1; failures < pattern.size; place = (place + 1) % pattern.size, ++failures) {
    builder.remove(cut.customers[place]);
    const int best = builder.best_addition(pattern.weights[place]).first;
    if (best >= 0) cut.customers[place] = best;
    builder.add(cut.customers[place], pattern.weights[place]);
    if (builder.left_side() > record + least_improvement) {
      record = builder.left_side();
      failures = 0;
    }
  }
  cut.violation = builder.left_side() - pattern.right_side();
  return cut;
}

Counter counter_of(const Found& cut) {
  const Pattern& pattern = patterns[cut.pattern];
  Counter counter{{}, pattern.capacity, {}};
  for (int place = 0; place < pattern.size; ++place)
    counter.terms.push_back({cut.customers[place], pattern.weights[place]});
  return counter;
}

// Each route of the support must keep its coefficient. It does if the memory covers the stretches that lead
// up to an overflow; of the ways to place those, we take the one that adds the fewest customers.
void limit_memory(Counter& counter, const Support& support, int customer_count) {
  std::vector<int> weights(customer_count);
  std::vector<bool> is_remembered(customer_count);
  for (const Counter::Term& term : counter.terms) {
    weights[term.customer] = term.weight;
    is_remembered[term.customer] = true;
  }
  for (int index = 0; index < support.routes.size(); ++index) {
    const std::span<const Stop> stops = support.routes[index].customers;
    int total = 0;
    for (const Stop customer : stops) total += weights[customer];
    const int needed = total - total % counter.capacity;
    std::span<const Stop> best;
    for (int first = 0, fewest = size_of(stops) + 1; needed > 0 && first < size_of(stops); ++first) {
      int sum = 0;
      int added = 0;
      int end = first;
      for (; end < size_of(stops) && sum < needed; ++end) {
        sum += weights[stops[end]];
        added += is_remembered[stops[end]] ? 0 : 1;
      }
      if (sum < needed || added >= fewest) continue;
      fewest = added;
      best = stops.subspan(first, end - first);
    }
    for (const Stop customer : best) is_remembered[customer] = true;
  }
  for (int customer = 0; customer < customer_count; ++customer) {
    if (is_remembered[customer]) counter.memory.push_back(customer);
  }
}

// At most one cut per set of customers.
Rows select(const std::vector<Found>& cuts, const Support& support, int customer_count,
            const Rank1Settings& settings) {
  Rows rows;
  std::vector<int> uses(customer_count);
  std::set<std::vector<int>> sets;
  for (const Found& cut : cuts) {
    if (size_of(rows) >= settings.max_cuts) break;
    std::vector<int> set(cut.customers.begin(), cut.customers.begin() + patterns[cut.pattern].size);
    std::ranges::sort(set);
    const auto is_spent = [&](int customer) { return uses[customer] >= settings.max_cuts_per_customer; };
    if (std::ranges::any_of(set, is_spent) || !sets.insert(set).second) continue;
    for (const int customer : set) ++uses[customer];
    Counter counter = counter_of(cut);
    if (settings.limits_memory) limit_memory(counter, support, customer_count);
    rows.push_back(std::make_shared<Rank1Cut>(std::move(counter), customer_count));
  }
  return rows;
}

int total_weight(const Counter& counter) {
  int total = 0;
  for (const Counter::Term& term : counter.terms) total += term.weight;
  return total;
}

}  // namespace

Rank1Cut::Rank1Cut(Counter counter, int customer_count)
    : Row(at_most(total_weight(counter) / counter.capacity)),
      counter_(std::move(counter)),
      weights_(customer_count, counter_.memory.empty() ? 0 : forgets) {
  for (const int customer : counter_.memory) weights_[customer] = 0;
  Reason reason{"rank-1", {static_cast<int>(*sides().upper), counter_.capacity, size_of(counter_.terms)}};
  for (const Counter::Term& term : counter_.terms) {
    weights_[term.customer] = static_cast<std::int8_t>(term.weight);
    reason.append(std::array{term.customer, term.weight});
  }
  explain(std::move(reason.append_list(counter_.memory)));
}

int Rank1Cut::van_coefficient(const RouteView& route) const {
  int weight = 0;
  if (counter_.memory.empty()) {
    for (const Stop customer : route.customers) weight += weights_[customer];
    return weight < counter_.capacity ? 0 : weight / counter_.capacity;
  }
  int overflows = 0;
  for (const Stop customer : route.customers) {
    weight = weights_[customer] == forgets ? 0 : weight + weights_[customer];
    if (weight < counter_.capacity) continue;
    weight -= counter_.capacity;
    ++overflows;
  }
  return overflows;
}

RowPointer Rank1Cut::strengthened() const {
  if (counter_.memory.empty()) return nullptr;
  return std::make_shared<Rank1Cut>(Counter{counter_.terms, counter_.capacity, {}}, size_of(weights_));
}

void Rank1Cut::charge(Price dual, Prices& prices) const { prices.penalties.push_back({counter_, -dual}); }

Rows separate_rank1_cuts(int customer_count, const Support& support, const Rank1Settings& settings,
                         WorkClock& clock) {
  CutBuilder builder(customer_count, support, clock);
  const std::vector<Found> triples = find_triples(builder, customer_count);
  std::vector<Found> cuts;
  for (int seed = 0; seed < size_of(triples); ++seed) {
    if (triples[seed].violation >= settings.least_violation) cuts.push_back(triples[seed]);
    if (seed >= seeds_per_customer * customer_count) continue;
    clock.throw_if_expired();
    for (int pattern = 1; pattern < size_of(patterns) && patterns[pattern].size <= settings.max_customers;
         ++pattern) {
      const Found cut = grow(builder, triples[seed], pattern, seed + pattern);
      if (cut.violation >= settings.least_violation) cuts.push_back(cut);
    }
  }
  sort_by_violation(cuts);
  return select(cuts, support, customer_count, settings);
}

}  // namespace echelon::routing
