// Separation against exhaustive search, on random mixtures of sets of routes that serve each customer once.
#include <algorithm>
#include <array>
#include <numeric>

#include "routing/bpc/fixtures.hpp"
#include "routing/cuts/capacity_cuts.hpp"
#include "routing/cuts/no_good_cut.hpp"
#include "routing/cuts/rank1_cuts.hpp"
#include "routing/supply/load_weights.hpp"
#include "routing/supply/packing_cuts.hpp"
#include "routing/supply/supply_cuts.hpp"
#include "support/catch.hpp"

namespace echelon::routing {
namespace {

// Routes without common customers, picked in random order. Empty unless they serve everyone.
Support random_partition(const Fixture& fixture, Random& random) {
  std::vector<int> order(fixture.routes.size());
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  std::vector<int> is_served(fixture.network.customer_count());
  Support partition;
  for (const int index : order) {
    const RouteView route = fixture.routes[index];
    if (std::ranges::any_of(route.customers, [&](int customer) { return is_served[customer] == 1; }))
      continue;
    for (const int customer : route.customers) is_served[customer] = 1;
    partition.routes.push_back(route);
    partition.values.push_back(1);
  }
  return std::ranges::count(is_served, 0) == 0 ? partition : Support{};
}

// Random routes at random values, as large as the customers' rows allow, and some trucks.
Support random_fractions(const Fixture& fixture, Random& random) {
  Support support;
  std::vector<double> room(fixture.network.customer_count(), 1);
  for (int trial = 0; trial < 30 && !fixture.routes.empty(); ++trial) {
    const RouteView route = fixture.routes[random.below(fixture.routes.size())];
    double value = 1.0 / random.between(2, 3);
    for (const int customer : route.customers) value = std::min(value, room[customer]);
    if (value < 0.01) continue;
    for (const int customer : route.customers) room[customer] -= value;
    support.routes.push_back(route);
    support.values.push_back(value);
  }
  for (int truck = 0; truck < fixture.catalog.size(); ++truck) {
    if (random.chance(0.5)) support.assets.push_back({truck, 1.5 * random.uniform()});
  }
  return support;
}

// The largest violation of any supply row whose deadlines from `satellite` on are still open.
double worst_supply_violation(const StreamSupport& stream, const Support& support, Deadlines deadlines,
                              int satellite) {
  if (satellite == size_of(deadlines)) return supply_row(stream, deadlines)->violation(support);
  double worst = 0;
  for (int level = -1; level <= stream.formulation().levels().top(stream.role(), satellite); ++level) {
    deadlines[satellite] = level;
    worst = std::max(worst, worst_supply_violation(stream, support, deadlines, satellite + 1));
  }
  return worst;
}

TEST_CASE("the minimum cut finds a violated supply row whenever there is one") {
  int violated = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Fixture fixture(random_routing_instance(seed));
    const Support support = random_fractions(fixture, random);
    for (const StreamSupport& stream : fixture.streams(support)) {
      const double worst =
          worst_supply_violation(stream, support, Deadlines(fixture.network.satellite_count()), 0);
      const Rows rows = separate_supply_rows(stream, fixture.clock);
      CHECK(rows.empty() == (worst < 1e-9));
      for (const RowPointer& row : rows) CHECK(row->violation(support) > 0);
      for (const RowPointer& row : separate_visit_rows(stream, fixture.clock))
        CHECK(row->violation(support) > 0);
      violated += rows.empty() ? 0 : 1;
    }
  }
  CHECK(violated > 10);
}

TEST_CASE("rank-1 and capacity cuts cut off the fractional point and no set of whole routes") {
  int cuts = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Fixture fixture(random_routing_instance(seed));
    const Support support = random_fractions(fixture, random);
    Rows rows = separate_rank1_cuts(fixture.network.customer_count(), support,
                                    {.limits_memory = seed % 2 == 0}, fixture.clock);
    for (const RowPointer& row : separate_capacity_cuts(fixture.network, support, fixture.clock))
      rows.push_back(row);
    cuts += size_of(rows);
    for (const RowPointer& row : rows) CHECK(row->violation(support) > 0);
    for (int trial = 0; trial < 5; ++trial) {
      const Support partition = random_partition(fixture, random);
      for (const RowPointer& row : rows) REQUIRE(row->violation(partition) <= 0);
    }
  }
  CHECK(cuts > 50);
}

TEST_CASE("four vans of 50 need more than 1.3 trucks of 180, though their load fills only 1.11") {
  WorkClock clock;
  const std::array vans = {Parcel{50, 4}};
  CHECK(weights_that_exceed(vans, std::array{1.3}, 180, 0, clock));
  CHECK_FALSE(weights_that_exceed(vans, std::array{1.34}, 180, 0, clock));
}

// One truck with random vans that it can serve.
Support random_truckload(const Fixture& fixture, int truck, Random& random) {
  const TruckRole role = fixture.catalog.streams()[fixture.catalog[truck].stream].role;
  Support truckload{{}, {}, {{truck, 1}}};
  int room = fixture.formulation.truck_units();
  for (int trial = 0; trial < 20; ++trial) {
    const RouteView van = fixture.routes[random.below(fixture.routes.size())];
    if (van.units[role] > room || !fixture.catalog[truck].supplies(van.satellite, van.level[role])) continue;
    room -= van.units[role];
    truckload.routes.push_back(van);
    truckload.values.push_back(1);
  }
  return truckload;
}

TEST_CASE("packing cuts are violated, yet no truck can serve more weight than its own") {
  int cuts = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Fixture fixture(random_routing_instance(seed));
    if (!fixture.network.has_one_truck_per_van()) continue;
    const Support support = random_fractions(fixture, random);
    for (const StreamSupport& stream : fixture.streams(support)) {
      Rows rows = separate_group_packing_cuts(stream, fixture.clock);
      append(rows, separate_exact_packing_cut(stream, fixture.clock));
      cuts += size_of(rows);
      for (const RowPointer& row : rows) {
        CHECK(row->violation(support) > 0);
        for (int truck = 0; truck < fixture.catalog.size(); ++truck) {
          if (fixture.catalog[truck].stream == stream.index())
            REQUIRE(row->violation(random_truckload(fixture, truck, random)) <= 0);
        }
      }
    }
  }
  CHECK(cuts > 50);
}

TEST_CASE("a no-good cut forbids its routes together, and nothing else") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Fixture fixture(random_routing_instance(3 * seed));
    const Support forbidden = random_partition(fixture, random);
    if (forbidden.routes.empty()) continue;
    const int count = random.between(1, std::min(2, forbidden.routes.size()));
    std::vector<VanRoute> routes(count);
    for (int index = 0; index < count; ++index) routes[index] = forbidden.routes[index].to_van_route();
    const NoGoodCut cut(routes, fixture.network.customer_count());
    CHECK(cut.violation(forbidden) == 1);
    for (int trial = 0; trial < 10; ++trial) {
      const Support other = random_partition(fixture, random);
      int shared = 0;
      for (int index = 0; index < count * other.routes.size(); ++index) {
        shared += other.routes[index / count].hash() == forbidden.routes[index % count].hash() ? 1 : 0;
      }
      REQUIRE((cut.violation(other) > 0) == (shared == count));
    }
  }
}

}  // namespace
}  // namespace echelon::routing
