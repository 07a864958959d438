// The tree search on knapsack problems, whose relaxation needs no simplex: take items greedily by value per
// weight, and a fraction of the first that does not fit.
#include "bnb/tree_search.hpp"

#include <algorithm>
#include <cmath>

#include "base/random.hpp"
#include "support/catch.hpp"

namespace echelon::bnb {
namespace {

struct Knapsack {
  struct Item {
    int value;
    int weight;
  };
  std::vector<Item> items;  // by falling value per weight
  int capacity = 0;
};

Knapsack random_knapsack(std::uint64_t seed) {
  Random random(seed);
  Knapsack knapsack;
  for (int item = 0; item < 16; ++item) {
    const int weight = random.between(10, 60);
    knapsack.items.push_back({weight + random.between(5, 15), weight});
    knapsack.capacity += weight / 2;
  }
  std::ranges::stable_sort(
      knapsack.items, [](const auto& a, const auto& b) { return a.value * b.weight > b.value * a.weight; });
  return knapsack;
}

// As a cost: minus the most value.
double optimum(const Knapsack& knapsack) {
  std::vector<int> best(knapsack.capacity + 1);
  for (const Knapsack::Item& item : knapsack.items) {
    for (int room = knapsack.capacity; room >= item.weight; --room) {
      best[room] = std::max(best[room], best[room - item.weight] + item.value);
    }
  }
  return -best.back();
}

constexpr int undecided = -1;

struct Fixing : Decision {
  Fixing(int fixed_item, int fixed_value) : item(fixed_item), value(fixed_value) {}
  int item;
  int value;
};

struct Fixings : Snapshot {
  explicit Fixings(std::vector<int> fixed) : values(std::move(fixed)) {}
  [[nodiscard]] std::size_t bytes() const override { return values.size() * sizeof(int); }
  std::vector<int> values;
};

class KnapsackHooks : public Relaxation, public Brancher {
 public:
  explicit KnapsackHooks(const Knapsack& knapsack) : knapsack_(knapsack) {}

  void load(const std::shared_ptr<const Snapshot>& parent, const Decision* decision,
            Node& /*node*/) override {
    fixed_.assign(knapsack_.items.size(), undecided);
    if (parent) fixed_ = with(static_cast<const Fixings&>(*parent).values, *decision);
  }

  void solve(Node& node) override {
    node.clock().tick(100);
    node.raise_bound(objective());
  }

  [[nodiscard]] double objective() const override { return relax(fixed_).objective; }
  std::shared_ptr<const Snapshot> save(Node& /*node*/) override { return std::make_shared<Fixings>(fixed_); }

  // Every undecided item is a candidate, so that strong branching has a choice.
  std::vector<Candidate> candidates(Node& node) override {
    if (relax(fixed_).is_whole) {
      node.offer({objective(), std::make_shared<Solution>(), "test"});
      return {};
    }
    std::vector<Candidate> found;
    for (int item = 0; item < size_of(fixed_); ++item) {
      if (fixed_[item] == undecided)
        found.push_back({.key = static_cast<std::uint64_t>(item), .family = item % 3});
    }
    return found;
  }

  [[nodiscard]] std::shared_ptr<const Decision> decision(const Candidate& candidate,
                                                         int side) const override {
    return std::make_shared<Fixing>(static_cast<int>(candidate.key), side);
  }

  Probe probe(const Decision& decision, const ProbeRequest& /*request*/, const Node& /*node*/,
              WorkClock& clock) override {
    clock.tick(100);
    const double value = relax(with(fixed_, decision)).objective;
    return {value, value};
  }

 private:
  struct Relaxed {
    double objective = 0;
    bool is_whole = true;
  };

  static std::vector<int> with(std::vector<int> fixed, const Decision& decision) {
    const auto& fixing = static_cast<const Fixing&>(decision);
    fixed[fixing.item] = fixing.value;
    return fixed;
  }

  [[nodiscard]] Relaxed relax(const std::vector<int>& fixed) const {
    Relaxed result;
    int room = knapsack_.capacity;
    for (const int wanted : {1, undecided}) {
      for (int index = 0; index < size_of(fixed); ++index) {
        if (fixed[index] != wanted) continue;
        const Knapsack::Item& item = knapsack_.items[index];
        if (wanted == 1 && item.weight > room) return {infinity, true};
        const int taken = std::min(room, item.weight);
        result.objective -= static_cast<double>(item.value) * taken / item.weight;
        result.is_whole = result.is_whole && taken % item.weight == 0;
        room -= taken;
      }
    }
    return result;
  }

  const Knapsack& knapsack_;
  std::vector<int> fixed_;
};

struct Setup {
  SearchSettings settings;
  int lanes = 1;
  int threads = 1;
  std::int64_t work = WorkClock::unlimited;
};

SearchResult search(const Knapsack& knapsack, const Setup& setup) {
  std::vector<Lane> lanes(setup.lanes);
  for (Lane& lane : lanes) {
    const auto hooks = std::make_shared<KnapsackHooks>(knapsack);
    lane.relaxation = hooks;
    lane.brancher = hooks;
  }
  WorkClock clock(setup.work);
  return search_tree(lanes, setup.settings, {}, Workers(setup.threads), clock, nullptr);
}

Setup random_setup(std::uint64_t seed) {
  Random random(seed);
  Setup setup;
  setup.lanes = random.between(1, 4);
  setup.settings.target.objective_step = random.below(2);
  setup.settings.plunge_share = random.below(3) * 0.5;
  if (random.chance(0.3)) setup.settings.open_bytes = 2000;
  BranchingSettings& branching = setup.settings.branching;
  for (int stage = random.below(3); stage > 0; --stage) branching.stage_widths.push_back(4 * stage);
  branching.newcomers = random.below(4);
  branching.parallel_probes = random.between(1, 6);
  if (random.chance(0.5)) branching.reliability = random.below(3);
  if (random.chance(0.5)) branching.patience = random.between(1, 3);
  return setup;
}

TEST_CASE("the search finds and proves the optimum under any settings") {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    const Knapsack knapsack = random_knapsack(seed);
    const SearchResult result = search(knapsack, random_setup(seed));
    CHECK(result.is_complete);
    CHECK(result.incumbent.objective == optimum(knapsack));
    CHECK(result.bound == optimum(knapsack));
  }
}

TEST_CASE("a search that is cut short keeps a valid bound") {
  int incomplete = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    const Knapsack knapsack = random_knapsack(seed);
    Setup setup = random_setup(seed);
    setup.work = static_cast<std::int64_t>(seed) * 500;
    const SearchResult result = search(knapsack, setup);
    CHECK(result.bound <= optimum(knapsack));
    CHECK(result.is_complete == (result.bound == result.incumbent.objective));
    incomplete += result.is_complete ? 0 : 1;
  }
  CHECK(incomplete > 20);
}

TEST_CASE("threads do not change the search") {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const Knapsack knapsack = random_knapsack(seed);
    Setup setup = random_setup(seed);
    setup.work = 60'000;
    const SearchResult alone = search(knapsack, setup);
    setup.threads = 3;
    const SearchResult together = search(knapsack, setup);
    CHECK(together.nodes == alone.nodes);
    CHECK(together.bound == alone.bound);
    CHECK(together.incumbent.objective == alone.incumbent.objective);
  }
}

TEST_CASE("a gap ends the search early, and the bound says no more than was proved") {
  const Knapsack knapsack = random_knapsack(3);
  Setup setup;
  const SearchResult exact = search(knapsack, setup);
  setup.settings.target.relative_gap = 0.05;
  setup.settings.plunge_share = 1;
  const SearchResult rough = search(knapsack, setup);
  CHECK(rough.is_complete);
  CHECK(rough.nodes < exact.nodes);
  CHECK(rough.bound <= optimum(knapsack));
  CHECK(rough.bound == Approx(1.05 * rough.incumbent.objective));
}

TEST_CASE("a ceiling at the optimum leaves nothing to find") {
  const Knapsack knapsack = random_knapsack(4);
  Setup setup;
  setup.settings.target.ceiling = optimum(knapsack);
  const SearchResult result = search(knapsack, setup);
  CHECK(result.is_complete);
  CHECK(result.incumbent.solution == nullptr);
  CHECK(result.bound == optimum(knapsack));
}

}  // namespace
}  // namespace echelon::bnb
