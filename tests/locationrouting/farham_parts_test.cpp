#include <algorithm>
#include <numeric>
#include <vector>

#include "base/random.hpp"
#include "locationrouting/bin_packing.hpp"
#include "locationrouting/bottom_up/clustering.hpp"
#include "locationrouting/bottom_up/local_search.hpp"
#include "locationrouting/pulse/linkage.hpp"
#include "locationrouting/pulse/pulse.hpp"
#include "locationrouting/pulse/windows.hpp"
#include "support/catch.hpp"
#include "support/random_instance.hpp"

namespace echelon::locationrouting {
namespace {

bool fits_somehow(const std::vector<Load>& items, int next, std::vector<Load> rooms) {
  if (next == size_of(items)) return true;
  for (Load& room : rooms) {
    room -= items[next];
    if (room >= Load() && fits_somehow(items, next + 1, rooms)) return true;
    room += items[next];
  }
  return false;
}

// The feasible routes that begin as this one does.
void list_routes(const Network& network, VanRoute& route, std::vector<VanRoute>& routes) {
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    if (std::ranges::count(route.customers, customer) > 0) continue;
    route.customers.push_back(customer);
    if (is_feasible(network, route)) routes.push_back(route);
    if (fits_in_van(network, route)) list_routes(network, route, routes);
    route.customers.pop_back();
  }
}

routing::Prices random_prices(const routing::Formulation& formulation, Random& random) {
  routing::Prices prices(formulation, routing::PriceScale(0), formulation.cost_ceiling());
  const int size = random.between(1, 150);
  prices.van[0] = random.between(-size, size) * ticks_per_unit;
  prices.loads.delivery[0].per_unit[0] = random.below(100'000);
  for (Price& visit : prices.visit[0]) visit = random.between(-size, size / 4) * ticks_per_unit;
  return prices;
}

std::vector<int> customers_of(const Clusters& clusters) {
  std::vector<int> customers;
  for (const VanRoute& route : clusters)
    customers.insert(customers.end(), route.customers.begin(), route.customers.end());
  std::ranges::sort(customers);
  return customers;
}

TEST_CASE("the least number of bins is that of trying every packing") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    std::vector<Load> items(random.between(1, 7));
    std::vector<Load> bins(random.between(1, 5));
    for (Load& item : items) item = Load::of(random.below(12));
    for (Load& bin : bins) bin = Load::of(random.between(10, 15));
    WorkClock clock;
    const int found = least_bins(items, bins, clock);
    std::ranges::sort(bins, std::greater<>());
    int least = 1;
    while (least < size_of(bins) && !fits_somehow(items, 0, {bins.begin(), bins.begin() + least})) ++least;
    REQUIRE(found == least);
  }
}

TEST_CASE("pulse finds the cheapest of all routes, also where arcs are banned") {
  int negative = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    WorkClock clock;
    const Instance instance = testing::random_instance(seed, Problem::lrptw);
    const Network network(instance);
    const PlainLinkage linkage(network, std::nullopt, clock);
    const routing::Formulation& formulation = linkage.formulation();
    const routing::Prices prices = random_prices(formulation, random);
    routing::Graph graph(formulation);
    for (int bans = random.below(20); bans > 0; --bans)
      graph.remove_arc(0, random.between(0, graph.terminal()), random.between(0, graph.terminal()));
    const auto price_in_graph = [&](const VanRoute& route) {
      REQUIRE(is_feasible(network, route));
      routing::RouteList list;
      list.push_back_if_feasible(formulation, route);
      return graph.allows(list[0]) ? price_of(formulation, prices, list[0]) : routing::prohibitive;
    };

    VanRoute empty;
    std::vector<VanRoute> routes;
    list_routes(network, empty, routes);
    Price lowest = 0;
    for (const VanRoute& route : routes) lowest = std::min(lowest, price_in_graph(route));
    negative += lowest < 0 ? 1 : 0;

    const Windows windows = tightened_windows(formulation, clock);
    const Subproblem subproblem(formulation, graph, prices, 0, windows[0], clock);
    Pulse pulse(subproblem, random.between(1, 25), clock);
    const PulseResult scaled = pulse.search(2);
    const PulseResult exact = pulse.search(1);
    REQUIRE(exact.lowest == lowest);
    REQUIRE(scaled.lowest <= lowest);
    REQUIRE(scaled.routes.empty() == (lowest == 0));
    for (const std::vector<int>& customers : scaled.routes) REQUIRE(price_in_graph({0, customers}) < 0);
    if (lowest < 0) REQUIRE(price_in_graph({0, exact.routes.back()}) == lowest);
  }
  CHECK(negative > 100);
}

TEST_CASE("each clustering splits the customers into feasible routes, and local search makes none dearer") {
  int merged = 0;
  int improved = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    WorkClock clock;
    const Instance instance = testing::random_instance(seed, Problem::lrptw);
    const Network network(instance);
    const Distances distances(network, 1.75, clock);
    Clustering clustering(network, distances, 0, clock);
    const Clusters singletons = clustering.singletons();
    const std::vector<int> customers = customers_of(singletons);
    const auto total_cost = [&](const Clusters& clusters) {
      return std::accumulate(clusters.begin(), clusters.end(), Cost(),
                             [&](Cost sum, const VanRoute& route) { return sum + cost_of(network, route); });
    };
    for (const Clusters& partition : {clustering.agglomerate(singletons), clustering.divide(customers),
                                      clustering.gather_greedily(customers)}) {
      Clusters met = clustering.history();
      const Clusters better = improve_routes(network, partition, met, clock);
      REQUIRE(customers_of(partition) == customers);
      REQUIRE(customers_of(better) == customers);
      REQUIRE(total_cost(better) <= total_cost(partition));
      REQUIRE(std::ranges::all_of(met, [&](const VanRoute& route) { return is_feasible(network, route); }));
      merged += partition.size() < singletons.size() ? 1 : 0;
      improved += total_cost(better) < total_cost(partition) ? 1 : 0;
    }
  }
  CHECK(merged > 200);
  CHECK(improved > 20);
}

}  // namespace
}  // namespace echelon::locationrouting
