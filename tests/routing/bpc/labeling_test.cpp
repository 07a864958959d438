// Labeling, enumeration and the pool against a list of all routes, priced straight from the rows.
#include <algorithm>
#include <set>

#include "routing/bpc/ban.hpp"
#include "routing/bpc/fixtures.hpp"
#include "routing/labeling/label_filter.hpp"
#include "routing/labeling/narrowing.hpp"
#include "routing/labeling/pricing.hpp"
#include "routing/labeling/route_pool.hpp"
#include "support/catch.hpp"

namespace echelon::routing {
namespace {

constexpr int seeds = 240;

std::set<int> customer_set(const RouteView& route) {
  return {route.customers.begin(), route.customers.end()};
}

bool can_replace(const RouteView& route, const RouteView& other) {
  return route.satellite == other.satellite && route.cost <= other.cost &&
         route.level.delivery >= other.level.delivery && route.level.pickup >= other.level.pickup &&
         route.customers.size() == other.customers.size() && customer_set(route) == customer_set(other);
}

bool holds_replacement(const RouteList& routes, const RouteView& route) {
  for (int index = 0; index < routes.size(); ++index) {
    if (can_replace(routes[index], route)) return true;
  }
  return false;
}

TEST_CASE(
    "exact pricing, in one direction or both, finds the lowest reduced cost among the routes that a ban "
    "leaves") {
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Fixture fixture(random_routing_instance(seed));
    const RandomDuals duals(fixture, random, true);
    const Ban ban{random.chance(0.5) ? Ban::Subject::service : Ban::Subject::arc, 0, 1, random.chance(0.5)};
    Graph graph(fixture.formulation);
    for (int satellite = 0; satellite < fixture.network.satellite_count(); ++satellite)
      ban.remove_from(graph, satellite);
    Price lowest = 0;
    for (int index = 0; index < fixture.routes.size(); ++index) {
      if (!ban.excludes(fixture.routes[index]))
        lowest = std::min(lowest, duals.reduced_cost(fixture.routes[index]));
    }
    const auto price = [&](const Neighbourhoods& neighbourhoods, const PricingSettings& settings) {
      PricedRoutes found = price_routes({fixture.formulation, graph, neighbourhoods, duals.prices, settings},
                                        0, Workers(1), fixture.clock);
      for (int index = 0; index < found.routes.size(); ++index) {
        REQUIRE(found.prices[index] >= duals.reduced_cost(found.routes[index]));
      }
      return found.lowest;
    };
    const Neighbourhoods all = Neighbourhoods::complete(fixture.network.customer_count());
    for (const int head_start : {0, 10, 1'000'000})
      CHECK(price(all, {.quick_pass = false, .head_start = head_start}) == lowest);
    CHECK(price(all, {.quick_pass = false, .use_vectors = false}) == lowest);

    // Shortcuts may weaken the bound, but never make it wrong.
    CHECK(price(all, {}) <= lowest);
    CHECK(price(all, {.rough_pass = true}) <= lowest);
    CHECK(price(all, {.quick_pass = false, .max_labels = 3}) <= lowest);
    CHECK(price(Neighbourhoods::nearest(fixture.formulation, 1), {.quick_pass = false}) <= lowest);
  }
}

TEST_CASE("every route within the gap keeps its arcs, and it or one that can replace it is enumerated") {
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Fixture fixture(random_routing_instance(seed));
    const RandomDuals duals(fixture, random, true);
    const Price gap = duals.prices.scale(Cost::of(random.between(0, 60)));
    const Graph graph(fixture.formulation);
    const Neighbourhoods neighbourhoods = Neighbourhoods::nearest(fixture.formulation, random.below(4));
    const PricingSettings settings{.head_start = random.below(20)};
    const Narrowed narrowed = narrow({fixture.formulation, graph, neighbourhoods, duals.prices, settings},
                                     gap, 1'000'000, Workers(1), fixture.clock);
    const std::optional<RouteList>& listed = narrowed.routes;
    REQUIRE(listed);

    // A route outside the gap is in no plan of interest, and neither is one that it can replace.
    RouteList excuses = *listed;
    std::vector<int> within;
    for (int index = 0; index < fixture.routes.size(); ++index) {
      if (duals.reduced_cost(fixture.routes[index]) < gap) {
        REQUIRE(narrowed.graph.allows(fixture.routes[index]));
        within.push_back(index);
      } else {
        excuses.push_back(fixture.routes[index]);
      }
    }
    random.shuffle(within);
    within.resize(std::min(30, size_of(within)));
    for (const int index : within) REQUIRE(holds_replacement(excuses, fixture.routes[index]));
    const bool is_exact = std::ranges::all_of(duals.prices.early_visits,
                                              [](const LevelBands& early) { return early.bands().empty(); });
    for (int index = 0; index < listed->size(); ++index) {
      REQUIRE((*listed)[index].is_elementary());
      if (is_exact) REQUIRE(duals.reduced_cost((*listed)[index]) < gap);
    }
  }
}

TEST_CASE("the pool prices its routes as the rows do, and drops those beyond the gap") {
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Fixture fixture(random_routing_instance(seed));
    const RandomDuals duals(fixture, random, false);
    std::vector<Price> expected;
    for (int index = 0; index < fixture.routes.size(); ++index) {
      const Price price = duals.reduced_cost(fixture.routes[index]);
      if (price < 0) expected.push_back(price);
    }
    RoutePool pool(fixture.routes);
    CHECK(pool.price(duals.prices, 0, fixture.clock).prices == expected);
    pool.keep_below(duals.prices, 0, fixture.clock);
    CHECK(pool.size() == size_of(expected));
    CHECK(pool.price(duals.prices, prohibitive, fixture.clock).prices == expected);
  }
}

TEST_CASE("the vector and the scalar filter pass the same labels") {
  Random random(1);
  const auto random_keys = [&] {
    LabelFilter::Keys keys{{}, static_cast<std::uint32_t>(random.below(4)) << 30};
    for (float& key : keys.numbers) key = static_cast<float>(random.between(-2, 2));
    return keys;
  };
  LabelFilter filter;
  std::vector<LabelFilter::Keys> stored;
  for (int label = 0; label < 20; ++label) filter.push_back(label, stored.emplace_back(random_keys()));
  for (int trial = 0; trial < 200; ++trial) {
    const LabelFilter::Keys keys = random_keys();
    std::uint32_t expected = 0;
    for (int label = 0; label < size_of(stored); ++label) {
      if (std::ranges::equal(stored[label].numbers, keys.numbers, std::less_equal<>()) &&
          (stored[label].bits & ~keys.bits) == 0)
        expected |= 1U << label;
    }
    REQUIRE(LabelFilter::choose_scan(true)(filter.block(0), keys) == expected);
    REQUIRE(LabelFilter::choose_scan(false)(filter.block(0), keys) == expected);
  }
}

}  // namespace
}  // namespace echelon::routing
