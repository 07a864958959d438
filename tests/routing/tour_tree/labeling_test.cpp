#include "routing/tour_tree/labeling.hpp"

#include <algorithm>
#include <vector>

#include "base/random.hpp"
#include "routing/hand_made.hpp"
#include "routing/tour_tree/subproblem.hpp"
#include "support/catch.hpp"
#include "support/random_instance.hpp"

namespace echelon::routing::tour_tree {
namespace {

// Prices are ticks.
struct Pricing {
  explicit Pricing(const Instance& instance)
      : network(instance),
        trunks(trunks_of(network, TruckCatalog(network, 5000, clock), clock)),
        rules(network) {}

  PricedTrees run(Labeling labeling, int bound_labels) {
    const PricingProblem problem(network, rules, vans = list_vans(network, trunks, bound_labels, clock),
                                 {PriceScale(0), Cost::of(1e9), duals}, clock);
    return price_trees(problem, trunks, {.labeling = labeling, .patience = 0}, 0, clock);
  }

  [[nodiscard]] Price price_of(const TourTree& tree) const {
    Price price = tree.cost.ticks();
    for (const int customer : tree.customers) price -= duals[customer];
    return price;
  }

  WorkClock clock;
  Network network;
  std::vector<Trunk> trunks;
  PairRules rules;
  std::optional<VanList> vans;
  std::vector<Price> duals;
};

// Gives each customer in turn to no van, to a new one at any stop, or to any place in one that exists.
class AllTrees {
 public:
  AllTrees(const Pricing& pricing, const std::vector<PairRule>& rules) : pricing_(pricing), rules_(rules) {
    for (const Trunk& trunk : pricing.trunks) place(trunk, 0, {});
  }

  Price lowest = 0;

 private:
  void place(const Trunk& trunk, int customer, const std::vector<VanRoute>& vans) {
    if (customer == pricing_.network.customer_count()) return judge(trunk, vans);
    place(trunk, customer + 1, vans);
    for (const Trunk::Stop& stop : trunk.stops) {
      std::vector<VanRoute> more = vans;
      more.push_back({stop.satellite, {customer}});
      place(trunk, customer + 1, more);
    }
    for (int van = 0; van < size_of(vans); ++van) {
      for (int position = 0; position <= size_of(vans[van].customers); ++position) {
        std::vector<VanRoute> longer = vans;
        longer[van].customers.insert(longer[van].customers.begin() + position, customer);
        place(trunk, customer + 1, longer);
      }
    }
  }

  void judge(const Trunk& trunk, const std::vector<VanRoute>& vans) {
    const Network& network = pricing_.network;
    Load load;
    for (const VanRoute& van : vans) {
      const Time ready = std::ranges::find(trunk.stops, van.satellite, &Trunk::Stop::satellite)->ready;
      if (!fits_in_van(network, van) || earliest_return(network, van, ready) > network.horizon()) return;
      load += freight_of(network, van).delivery;
    }
    const TourTree tree(network, trunk.route, vans);
    if (load <= network.truck_capacity() &&
        std::ranges::all_of(rules_, [&](const PairRule& rule) { return rule.allows(tree); }))
      lowest = std::min(lowest, pricing_.price_of(tree));
  }

  const Pricing& pricing_;
  const std::vector<PairRule>& rules_;
};

// Branching never decides a pair twice.
std::vector<PairRule> draw_rules(Pricing& pricing, Random& random) {
  std::vector<PairRule> rules;
  for (int tries = random.below(5); tries > 0; --tries) {
    const int customer = random.below(pricing.network.customer_count());
    const bool is_customer = random.chance(0.7);
    const int partner =
        random.below(is_customer ? pricing.network.customer_count() : pricing.network.satellite_count());
    if (is_customer && (pricing.rules.group(customer) | pricing.rules.rivals(customer)).contains(partner))
      continue;
    pricing.rules.add(rules.emplace_back(is_customer ? PairRule::Kind::customer : PairRule::Kind::satellite,
                                         customer, partner, random.chance(0.5)));
  }
  return rules;
}

TEST_CASE("labeling finds the tour tree of the lowest price under any duals and pair rules") {
  int negative = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    const Instance instance = testing::random_instance(seed);
    if (instance.customers.size() > 5) continue;
    Random random(seed);
    Pricing pricing(instance);
    for (int customer = 0; customer < size_of(instance.customers); ++customer)
      pricing.duals.push_back(Cost::of(random.between(-20, 150)).ticks());
    const std::vector<PairRule> rules = draw_rules(pricing, random);
    const Price lowest = AllTrees(pricing, rules).lowest;
    negative += lowest < 0 ? 1 : 0;
    for (const Labeling labeling : {Labeling::depth_first, Labeling::bidirectional}) {
      for (const int bound_labels : {0, 100'000}) {
        CAPTURE(seed, labeling, bound_labels);
        const PricedTrees found = pricing.run(labeling, bound_labels);
        REQUIRE(found.lowest == lowest);
        REQUIRE(found.trees.empty() == (lowest == 0));
        for (const PricedTree& priced : found.trees) {
          REQUIRE(priced.price == pricing.price_of(priced.tree));
          for (const PairRule& rule : rules) REQUIRE(rule.allows(priced.tree));
        }
      }
    }
  }
  CHECK(negative > 100);
}

TEST_CASE("the printed dominance rule would lose the best tour tree") {
  // A truck with room for two customers drives D1, S1, S2. Vans reach C1 and C2 only from S1, and C3 only
  // from S2. Nothing costs anything, and the duals are 30, 10 and 50.
  Instance instance = testing::street(3);
  instance.satellites.push_back(instance.satellites[0]);
  instance.satellites[1].id = "S2";
  instance.trucks.capacity = Load::of(20);
  instance.trucks.fixed_cost = instance.vans.fixed_cost = Cost();
  RoadMatrix roads(instance.site_count());
  const Road road{Cost(), Time::of(1)};
  roads.set(Instance::depot_site(0), instance.satellite_site(0), road);
  roads.set(instance.satellite_site(0), instance.satellite_site(1), road);
  roads.set(instance.satellite_site(1), Instance::depot_site(0), road);
  for (int customer = 0; customer < 3; ++customer) {
    roads.set(instance.satellite_site(customer / 2), instance.customer_site(customer), road);
    roads.set(instance.customer_site(customer), instance.satellite_site(customer / 2), road);
  }
  instance.matrix = roads;
  Pricing pricing(instance);
  pricing.duals = {30, 10, 50};

  // At S1, {C1, C2} has more customers than {C1} at a lower price and the same time, so by Definition 1 it
  // dominates. But its truck is full, and only {C1} can go on to C3.
  const Standing one{.visited = CustomerSet::of(0), .open = {}, .price = -30};
  const Standing both{.visited = CustomerSet::first(2), .open = {}, .price = -40};
  CHECK_FALSE(dominates(both, one, pricing.rules));
  for (const Labeling labeling : {Labeling::depth_first, Labeling::bidirectional}) {
    const PricedTrees found = pricing.run(labeling, 0);
    REQUIRE(found.lowest == -80);
    CHECK(found.trees.front().tree.customers.bits() == (CustomerSet::of(0) | CustomerSet::of(2)).bits());
  }
}

}  // namespace
}  // namespace echelon::routing::tour_tree
