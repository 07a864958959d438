#include "routing/tour_tree/labeling.hpp"

#include <algorithm>
#include <cstdint>
#include <deque>
#include <optional>
#include <tuple>
#include <utility>

#include "routing/tour_tree/subproblem.hpp"

namespace echelon::routing::tour_tree {
namespace {

constexpr int work_per_merge = 5;
constexpr int work_per_stored_label = 300;
constexpr int work_per_tree = 500;

std::vector<VanRoute> vans_along(const Network& network, const std::vector<int>& walk) {
  std::vector<VanRoute> vans;
  for (int place = 1; place < size_of(walk); ++place) {
    if (walk[place] >= network.customer_count()) continue;
    const int satellite = walk[place - 1] - network.customer_count();
    if (satellite >= 0) vans.push_back({satellite, {}});
    vans.back().customers.push_back(walk[place]);
  }
  return vans;
}

// The admitted labels of one direction.
struct Half {
  std::deque<Label> labels;
  std::vector<std::vector<const Label*>> at_customer;  // by stop and customer, the cheapest first
};

class Search {
 public:
  Search(const PricingProblem& problem, const Settings& settings, Price tolerance, WorkClock& clock)
      : problem_(problem),
        network_(problem.network()),
        settings_(settings),
        tolerance_(tolerance),
        clock_(clock) {}

  // Bidirectional labeling that runs out of memory leaves the truck route to depth-first labeling.
  void search(const Trunk& trunk) {
    trunk_ = &trunk;
    if (settings_.labeling == Labeling::bidirectional && search_both_ways()) return;
    Subproblem subproblem(problem_, trunk, Direction::forward, VanOrder::by_lead, settings_.max_labels,
                          clock_);
    descend(subproblem, subproblem.start(), 0);
  }

  bool has_enough() {
    if (found_.trees.empty()) last_without_tree_ = extended_;
    if (settings_.patience > 0 && extended_ - last_without_tree_ >= settings_.patience)
      found_.is_exact = false;
    return !found_.is_exact;
  }

  PricedTrees result() && { return std::move(found_); }

 private:
  void descend(Subproblem& subproblem, Label label, int depth) {
    if (has_enough() || !subproblem.admit(label, cutoff())) return;
    if (subproblem.is_at_satellite(label)) keep_if_tree(label);
    if (depth == size_of(extensions_)) extensions_.emplace_back();
    std::vector<Label>& extensions = extensions_[depth];
    extensions.clear();
    subproblem.extend(label, cutoff(), extensions);
    ++extended_;
    std::ranges::sort(extensions, {}, [](const Label& next) {
      return std::tuple(next.bound, next.price, next.vertex, next.lead);
    });
    for (const Label& next : extensions) descend(subproblem, next, depth + 1);
  }

  // Returns false if there are too many labels.
  bool search_both_ways() {
    const std::optional<Half> heads = spread(Direction::forward);
    if (!heads) return false;
    const std::optional<Half> tails = spread(Direction::backward);
    if (!tails) return false;
    const int stops = size_of(trunk_->stops);
    const int customers = network_.customer_count();
    for (int stop = 0; stop < stops; ++stop) {
      for (int customer = 0; customer < customers; ++customer) {
        for (const Label* head : heads->at_customer[stop * customers + customer])
          merge(*head, tails->at_customer[(stops - 1 - stop) * customers + customer]);
      }
    }
    return true;
  }

  // Labels are taken by their number of customers, then by stop, and at customers before satellites.
  // Extension only leads onward in that order, so a label comes after all that can dominate it.
  std::optional<Half> spread(Direction direction) {
    // The vans of the lowest leads are in the forward half, so a backward label cannot give up their
    // customers.
    const VanOrder order = direction == forward ? VanOrder::by_lead : VanOrder::any;
    Subproblem subproblem(problem_, *trunk_, direction, order, settings_.max_labels, clock_);
    const int customers = network_.customer_count();
    const int stops = subproblem.stop_count();
    const auto turn_of = [&](const Label& label) {
      return 2 * (label.visited.size() * stops + label.stop) + (subproblem.is_at_satellite(label) ? 1 : 0);
    };
    Half half;
    half.at_customer.resize(static_cast<std::size_t>(stops) * customers);
    std::vector<std::vector<Label>> waiting(std::size_t{2} * (customers + 1) * stops);
    waiting[turn_of(subproblem.start())].push_back(subproblem.start());
    std::vector<Label> extensions;
    int labels_left = settings_.max_labels / 2;
    for (std::vector<Label>& turn : waiting) {
      std::ranges::stable_sort(turn, {}, &Label::price);
      for (Label& candidate : std::exchange(turn, {})) {
        if (has_enough() || !subproblem.admit(candidate, cutoff())) continue;
        const Label& label = half.labels.emplace_back(candidate);
        if (!subproblem.is_at_satellite(label))
          half.at_customer[label.stop * customers + label.vertex].push_back(&label);
        else if (direction == forward)
          keep_if_tree(label);
        if (label.truck_load * 2 > network_.truck_capacity()) continue;
        extensions.clear();
        subproblem.extend(label, cutoff(), extensions);
        ++extended_;
        clock_.tick(std::int64_t{work_per_stored_label} * size_of(extensions));
        labels_left -= size_of(extensions);
        if (labels_left < 0) return std::nullopt;
        for (const Label& next : extensions) waiting[turn_of(next)].push_back(next);
      }
    }
    for (auto& labels : half.at_customer) std::ranges::stable_sort(labels, {}, &Label::price);
    return half;
  }

  // Both labels count the truck route, and the demand and the dual of the customer where they meet.
  void merge(const Label& head, const std::vector<const Label*>& tails) {
    if (has_enough()) return;
    clock_.throw_if_expired();
    const Load demand = network_.demand(head.vertex);
    const Price head_price = head.price - problem_.price(trunk_->cost) + problem_.dual(head.vertex);
    for (const Label* tail : tails) {
      const Price price = head_price + tail->price;
      if (price >= cutoff()) return;
      clock_.tick(work_per_merge);
      if (!head.available.includes(tail->visited - CustomerSet::of(head.vertex)) || head.time > -tail->time ||
          head.truck_load + tail->truck_load - demand > network_.truck_capacity() ||
          head.van_load + tail->van_load - demand > network_.van_freight_limit())
        continue;
      keep(head.visited | tail->visited, price, [&] {
        std::vector<int> walk = walk_to(head);
        for (const Label* at = tail->parent; at != nullptr; at = at->parent) walk.push_back(at->vertex);
        return walk;
      });
    }
  }

  void keep_if_tree(const Label& label) {
    keep(label.visited, label.price, [&] { return walk_to(label); });
  }

  template <class MakeWalk>
  void keep(CustomerSet customers, Price price, MakeWalk make_walk) {
    if (price >= 0 || !problem_.rules().owed(customers).empty()) return;
    found_.lowest = std::min(found_.lowest, price);
    std::vector<PricedTree>& trees = found_.trees;
    auto rival =
        std::ranges::find(trees, customers, [](const PricedTree& known) { return known.tree.customers; });
    if (rival == trees.end() && is_full()) --rival;
    if (price >= (rival == trees.end() ? -tolerance_ : rival->price)) return;
    if (rival != trees.end()) trees.erase(rival);
    clock_.tick(work_per_tree);
    trees.insert(std::ranges::upper_bound(trees, price, {}, &PricedTree::price),
                 {TourTree(network_, trunk_->route, vans_along(network_, make_walk())), price});
  }

  [[nodiscard]] bool is_full() const { return size_of(found_.trees) >= std::max(1, settings_.columns); }

  // What a tree must beat to be kept.
  [[nodiscard]] Price cutoff() const { return is_full() ? found_.trees.back().price : 0; }

  const PricingProblem& problem_;
  const Network& network_;
  const Settings& settings_;
  Price tolerance_;
  WorkClock& clock_;
  const Trunk* trunk_ = nullptr;
  PricedTrees found_;
  std::int64_t extended_ = 0;
  std::int64_t last_without_tree_ = 0;
  std::deque<std::vector<Label>> extensions_;  // by depth
};

}  // namespace

PricedTrees price_trees(const PricingProblem& problem, std::span<const Trunk> trunks,
                        const Settings& settings, Price tolerance, WorkClock& clock) {
  Search search(problem, settings, tolerance, clock);
  int searched = 0;
  for (; searched < size_of(trunks) && !search.has_enough(); ++searched) {
    clock.throw_if_expired();
    if (problem.price(trunks[searched].cost) != prohibitive) search.search(trunks[searched]);
  }
  PricedTrees found = std::move(search).result();
  found.searched_trunks = searched;
  return found;
}

}  // namespace echelon::routing::tour_tree
