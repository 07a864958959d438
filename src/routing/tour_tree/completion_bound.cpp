#include "routing/tour_tree/completion_bound.hpp"

#include <algorithm>
#include <array>

namespace echelon::routing::tour_tree {
namespace {

// In each pass of the ascent, a customer takes the slack that it could have divided by this. Small first
// steps leave some for the others.
constexpr std::array ascent_divisors = {3, 2, 1};

// How often in a row the knapsack chooses between rivals. Each time doubles its work.
constexpr int max_splits = 5;

constexpr int work_per_van = 5;
constexpr int work_per_visit = 12;

// The routes of the stop that can wait for the truck.
std::span<const PricingProblem::PricedVan> vans_of(const PricingProblem& problem, const Trunk::Stop& stop) {
  const auto& vans = problem.vans(stop.satellite);
  return {vans.begin(), std::ranges::partition_point(vans, [&](const auto& priced) {
            return priced.van->latest_departure >= stop.ready;
          })};
}

}  // namespace

CompletionBound::CompletionBound(const PricingProblem& problem, std::span<const Trunk::Stop> stops,
                                 WorkClock& clock)
    : problem_(&problem), stop_(stops.front()), shares_(problem.network().customer_count()) {
  if (problem.has_van_list()) {
    share_by_vans(stops, clock);
  } else {
    share_by_roads(stops);
  }
  for (const int customer : servable_) {
    if (shares_[customer] < 0) by_score_.push_back(customer);
  }
  const auto demand = [&](int customer) { return Wide{problem.network().demand(customer).ticks()}; };
  std::ranges::stable_sort(by_score_,
                           [&](int a, int b) { return shares_[a] * demand(b) < shares_[b] * demand(a); });
  clock.tick(std::int64_t{work_per_visit} * size_of(shares_) * size_of(shares_));
}

void CompletionBound::share_by_roads(std::span<const Trunk::Stop> stops) {
  const Network& network = problem_->network();
  for (const Trunk::Stop& stop : stops) servable_ |= problem_->rules().clients(stop.satellite);
  for (const int customer : servable_) {
    Price cheapest = prohibitive;
    for (const int from : servable_) cheapest = std::min(cheapest, problem_->road(from, customer));
    for (const Trunk::Stop& stop : stops)
      cheapest = std::min(cheapest, problem_->road(network.satellite_vertex(stop.satellite), customer));
    shares_[customer] = std::min<Price>(0, cheapest - problem_->dual(customer));
  }
}

// Shares are never positive, so only vans of negative price limit them. The first guess splits the cost of a
// van by weight. It need not be valid: the last pass leaves no van of a customer with a negative slack.
void CompletionBound::share_by_vans(std::span<const Trunk::Stop> stops, WorkClock& clock) {
  std::vector<PricingProblem::PricedVan> gainers;
  for (const Trunk::Stop& stop : stops) {
    const auto vans = vans_of(*problem_, stop);
    for (const auto& priced : vans) {
      servable_ |= priced.van->customers;
      if (priced.price < 0) gainers.push_back(priced);
    }
    clock.tick(std::int64_t{work_per_van} * size_of(vans));
  }

  std::vector<std::vector<int>> gainers_of(shares_.size());
  for (int index = 0; index < size_of(gainers); ++index) {
    const ListedVan& van = *gainers[index].van;
    double weight = 0;
    for (const int customer : van.customers) weight += problem_->weight(customer);
    const double rate = static_cast<double>(problem_->price(van.cost)) / weight;
    for (const int customer : van.customers) {
      const Price guess = static_cast<Price>(rate * problem_->weight(customer)) - problem_->dual(customer);
      shares_[customer] = std::min(shares_[customer], guess);
      gainers_of[customer].push_back(index);
    }
  }

  std::vector<Price> slacks;
  slacks.reserve(gainers.size());
  for (const auto& priced : gainers) {
    Price& slack = slacks.emplace_back(priced.price);
    for (const int customer : priced.van->customers) slack -= shares_[customer];
  }
  for (const int divisor : ascent_divisors) {
    for (const int customer : servable_) {
      Price rise = prohibitive;
      for (const int index : gainers_of[customer]) rise = std::min(rise, slacks[index]);
      rise = std::min(rise / divisor, -shares_[customer]);
      shares_[customer] += rise;
      for (const int index : gainers_of[customer]) slacks[index] -= rise;
      clock.tick(std::int64_t{work_per_visit} * size_of(gainers_of[customer]));
    }
  }
}

void CompletionBound::measure_slacks(Direction direction, WorkClock& clock) {
  const Prefixes* prefixes = problem_->prefixes(stop_.satellite, direction);
  if (prefixes == nullptr) return;
  own_slacks_.assign(prefixes->size(), prohibitive);
  for (const auto& [van, price] : vans_of(*problem_, stop_)) {
    Price& slack = own_slacks_[van->prefix[direction]] = price;
    for (const int customer : van->customers) slack -= shares_[customer];
  }
  least_slacks_ = own_slacks_;
  for (int prefix = prefixes->size() - 1; prefix >= 0; --prefix) {
    const int parent = prefixes->parent(prefix);
    if (parent != Prefixes::no_parent)
      least_slacks_[parent] = std::min(least_slacks_[parent], least_slacks_[prefix]);
  }
  clock.tick(std::int64_t{work_per_visit} * prefixes->size());
}

Price CompletionBound::operator()(CustomerSet available, CustomerSet owed, Load room, Price enough) const {
  if (!(available & servable_).includes(owed)) return prohibitive;
  Price total = 0;
  for (const int customer : owed) {
    total += shares_[customer];
    room -= problem_->network().demand(customer);
  }
  if (room < Load()) return prohibitive;
  return total + knapsack(available - owed, room, enough - total, max_splits);
}

// If it has packed two rivals, it tries again without the group of the one, and without the rivals of that.
Price CompletionBound::knapsack(CustomerSet available, Load room, Price enough, int splits) const {
  const PairRules& rules = problem_->rules();
  Price total = 0;
  CustomerSet packed;
  Load left = room;
  for (const int customer : by_score_) {
    if (!available.contains(customer)) continue;
    packed |= CustomerSet::of(customer);
    const Load demand = problem_->network().demand(customer);
    if (demand > left) {
      total += static_cast<Price>(Wide{shares_[customer]} * left.ticks() / demand.ticks());
      break;
    }
    total += shares_[customer];
    left -= demand;
  }
  if (total >= enough || splits == 0) return total;
  for (const int customer : by_score_) {
    if (!packed.contains(customer) || !packed.meets(rules.rivals(customer))) continue;
    return std::min(knapsack(available - rules.group(customer), room, enough, splits - 1),
                    knapsack(available - rules.rivals(customer), room, enough, splits - 1));
  }
  return total;
}

}  // namespace echelon::routing::tour_tree
