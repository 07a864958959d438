#include "routing/bpc/fixtures.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "routing/cuts/capacity_cuts.hpp"
#include "routing/cuts/no_good_cut.hpp"
#include "routing/cuts/rank1_cuts.hpp"
#include "routing/master/fleet_row.hpp"
#include "routing/supply/packing_cuts.hpp"
#include "routing/supply/supply_cuts.hpp"
#include "support/catch.hpp"
#include "support/random_instance.hpp"

namespace echelon::routing {
namespace {

void list_routes(const Formulation& formulation, VanRoute& route, RouteList& routes) {
  const Network& network = formulation.network();
  for (int next = 0; next < network.customer_count(); ++next) {
    if (std::ranges::count(route.customers, next) > 0) continue;
    route.customers.push_back(next);
    if (fits_in_van(network, route)) {
      for (int level = 0; level <= formulation.levels().top(TruckRole::pickup, route.satellite); ++level) {
        const std::optional<ByRole<int>> best = best_levels(formulation, route, level);
        if (best && best->pickup == level) routes.push_back_if_feasible(formulation, route, level);
      }
      list_routes(formulation, route, routes);
    }
    route.customers.pop_back();
  }
}

}  // namespace

Instance random_routing_instance(std::uint64_t seed) {
  return testing::random_instance(seed, routing_problems[seed % routing_problems.size()]);
}

std::vector<StreamSupport> Fixture::streams(const Support& support) const {
  std::vector<StreamSupport> all;
  all.reserve(catalog.streams().size());
  for (int stream = 0; stream < size_of(catalog.streams()); ++stream)
    all.emplace_back(formulation, catalog, stream, support);
  return all;
}

void require_optimum(const Solution& solution, const std::optional<Cost>& optimum) {
  REQUIRE(name_of(solution.status) == (optimum ? "optimal" : "infeasible"));
  if (!optimum) return;
  REQUIRE(solution.bound->ticks() <= optimum->ticks());
  REQUIRE(proves_optimal(*solution.objective, *optimum));
}

Fixture::Fixture(Instance small_instance) : instance(std::move(small_instance)) {
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
    VanRoute route{satellite, {}};
    list_routes(formulation, route, routes);
  }
}

Rows Fixture::random_rows(Random& random, bool limits_memory) const {
  const int count = network.customer_count();
  const auto some_customers = [&](int size) {
    std::vector<int> customers(count);
    std::iota(customers.begin(), customers.end(), 0);
    random.shuffle(customers);
    customers.resize(std::min(size, count));
    return customers;
  };
  const auto some_deadlines = [&](TruckRole role) {
    Deadlines deadlines;
    for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
      deadlines.push_back(random.between(-1, formulation.levels().top(role, satellite)));
    }
    return deadlines;
  };
  Rows rows = {std::make_shared<FleetRow>(Row::at_least(1), std::vector<int>(network.satellite_count(), 1),
                                          std::vector<int>()),
               std::make_shared<CapacityCut>(network, some_customers(4)),
               std::make_shared<NoGoodCut>(std::vector<VanRoute>{{0, some_customers(2)}}, count)};
  const Support nothing;
  for (const StreamSupport& stream : streams(nothing)) {
    rows.push_back(supply_row(stream, some_deadlines(stream.role())));
    rows.push_back(supply_row(stream, some_deadlines(stream.role())));
    if (random.chance(0.5))
      rows.push_back(visit_row(stream, random.below(count), some_deadlines(stream.role())));
  }

  for (int cut = random.below(4); cut > 0; --cut) {
    std::vector<int> weights = {0};
    while (size_of(weights) <= formulation.van_units()) weights.push_back(weights.back() + random.below(2));
    std::vector<int> halves = weights;
    for (int& weight : halves) weight /= 2;
    const int satellite = random.below(network.satellite_count());
    const int level = random.below(3);
    const std::vector<PackingCut::Band> bands = {{satellite, level, weights}, {satellite, level + 2, halves}};
    rows.push_back(std::make_shared<PackingCut>(roles[random.below(2)], bands, std::vector<int>()));
  }

  // Sometimes enough counters to fill several words.
  for (int cut = random.chance(0.2) ? 80 : random.below(6); cut > 0; --cut) {
    Counter counter{{}, random.between(2, Counter::max_capacity), {}};
    for (const int customer : some_customers(random.between(3, 5))) {
      counter.terms.push_back({customer, random.between(1, counter.capacity - 1)});
    }
    if (limits_memory && random.chance(0.7)) {
      counter.memory = some_customers(random.below(3));
      for (const Counter::Term& term : counter.terms) counter.memory.push_back(term.customer);
    }
    rows.push_back(std::make_shared<Rank1Cut>(counter, count));
  }
  return rows;
}

RandomDuals::RandomDuals(const Fixture& fixture, Random& random, bool limits_memory)
    : prices(fixture.formulation, PriceScale(2), fixture.formulation.cost_ceiling()),
      rows(fixture.random_rows(random, limits_memory)) {
  const int typical = 4 * 40 * ticks_per_unit;
  for (int customer = 0; customer < fixture.network.customer_count(); ++customer) {
    of_customers.push_back(random.between(-typical / 4, 2 * typical));
    for (std::vector<Price>& visit : prices.visit) visit[customer] -= of_customers.back();
  }
  for (const RowPointer& row : rows) {
    const Price size = 1 + random.below(2 * typical / size_of(rows) / std::max(1, row->magnitude()));
    of_rows.push_back(row->sides().lower ? size : -size);
    row->charge(of_rows.back(), prices);
  }
}

Price RandomDuals::reduced_cost(const RouteView& route) const {
  Price sum = prices.scale(route.cost);
  for (const int customer : route.customers) sum -= of_customers[customer];
  for (int row = 0; row < size_of(rows); ++row) sum -= of_rows[row] * rows[row]->van_coefficient(route);
  return sum;
}

}  // namespace echelon::routing
