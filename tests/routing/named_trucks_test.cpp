// The two methods whose columns name their trucks: `bpc-transfer` and `two-path`.
#include <algorithm>
#include <numeric>

#include "base/random.hpp"
#include "model/checker.hpp"
#include "model/edits.hpp"
#include "model/generator.hpp"
#include "routing/bpc/fixtures.hpp"
#include "routing/bpc/method.hpp"
#include "routing/carriers/forward_labeling.hpp"
#include "routing/cuts/two_path_cuts.hpp"
#include "routing/transfer/method.hpp"
#include "routing/two_path/assignment_bound.hpp"
#include "routing/two_path/method.hpp"
#include "support/brute_force.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/random_instance.hpp"

namespace echelon::routing {
namespace {

// Finds the method by the namespace of its settings.
template <class Settings>
Solution solve_checked(const Instance& instance, const Settings& settings, const Limits& limits = {},
                       int threads = 1) {
  Run run(limits, threads);
  Solution solution = solve(instance, settings, std::nullopt, run);
  if (solution.has_plan()) REQUIRE(check(instance, solution, Precision::exact).text().empty());
  return solution;
}

std::optional<Cost> bpc_optimum(const Instance& instance) {
  Run run;
  return solve_bpc(truck_variant(), instance, {}, std::nullopt, run).objective;
}

transfer::Settings random_ablation(std::uint64_t seed) {
  Random random(seed);
  transfer::Settings settings{.ng_size = random.below(5)};
  for (const Parameter& parameter : settings.parameters()) {
    if (std::holds_alternative<bool*>(parameter.field))
      *std::get<bool*>(parameter.field) = random.chance(0.6);
  }
  return settings;
}

// Both methods are slow to see that heavy demands need more trucks than their sum does. So a few instances
// may stay unproved within this work, but none may be wrong.
template <class Settings>
bool proves_in_time(const Instance& instance, const Settings& settings, const std::optional<Cost>& optimum) {
  const Solution solution =
      solve_checked(instance, settings, {.seconds = {}, .work = 50'000'000, .gigabytes = {}});
  if (solution.status == Status::optimal || solution.status == Status::infeasible) {
    require_optimum(solution, optimum);
    return true;
  }
  if (optimum) REQUIRE(solution.bound->ticks() <= optimum->ticks());
  REQUIRE(solution.statistics.nodes > 50);
  return false;
}

TEST_CASE("bpc-transfer agrees with brute force, whatever is switched off") {
  int unproved = 0;
  for (std::uint64_t seed = 0; seed < 360; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_routing_instance(seed);
    const std::optional<Cost> optimum = testing::brute_force_optimum(instance);
    require_optimum(solve_checked(instance, transfer::Settings()), optimum);
    unproved += proves_in_time(instance, random_ablation(seed), optimum) ? 0 : 1;
  }
  CHECK(unproved <= 8);
}

TEST_CASE("two-path agrees with brute force") {
  int unproved = 0;
  for (std::uint64_t seed = 0; seed < 240; ++seed) {
    CAPTURE(seed);
    const Instance instance = testing::random_instance(seed);
    const two_path::Settings settings{.theta = 1 + static_cast<int>(seed % 5),
                                      .assignment_bound = seed % 4 != 0,
                                      .strong_candidates = static_cast<int>(seed % 3)};
    unproved += proves_in_time(instance, settings, testing::brute_force_optimum(instance)) ? 0 : 1;
  }
  CHECK(unproved <= 8);
}

TEST_CASE("bpc-transfer and two-path prove the cases with known optima") {
  for (const Problem problem : routing_problems) {
    for (const testing::Case& known : testing::cases_of(problem)) {
      CAPTURE(known.name);
      std::vector<Solution> solutions = {solve_checked(known.instance, transfer::Settings())};
      if (problem == Problem::two_echelon_vrptw)
        solutions.push_back(solve_checked(known.instance, two_path::Settings()));
      for (const Solution& solution : solutions) {
        CHECK(solution.status == Status::optimal);
        CHECK(solution.objective->units() == Approx(known.optimum).margin(1e-4).epsilon(0));
      }
    }
  }
}

TEST_CASE("bpc-transfer and two-path agree with bpc on instances beyond brute force") {
  for (const char category : {'a', 'b', 'c', 'd'}) {
    CAPTURE(category);
    Instance instance =
        generate_dellaert({.depots = 2, .satellites = 3, .customers = 13, .category = category});
    instance.trucks.capacity = Load::of(110);
    const std::optional<Cost> optimum = bpc_optimum(instance);
    require_optimum(solve_checked(instance, transfer::Settings()), optimum);
    require_optimum(solve_checked(instance, two_path::Settings()), optimum);
  }
}

TEST_CASE("a truck route with two stops is driven twice where that is cheapest") {
  // The only road from the depot leads to S1, and the only road back comes from S2. Four demands of 20 need
  // two trucks of 40.
  Instance instance = generate_dellaert({.depots = 1, .satellites = 2, .customers = 4});
  instance.trucks.capacity = Load::of(40);
  for (Customer& customer : instance.customers) {
    customer.demand = Load::of(20);
    customer.window.reset();
  }
  RoadMatrix roads(instance.site_count());
  for (SiteIndex from; from < instance.site_count(); ++from) {
    for (SiteIndex to; to < instance.site_count(); ++to) roads.set(from, to, instance.road(from, to));
  }
  roads.set(instance.depot_site(0), instance.satellite_site(1), std::nullopt);
  roads.set(instance.satellite_site(0), instance.depot_site(0), std::nullopt);
  instance.matrix = roads;
  for (const Solution& solution :
       {solve_checked(instance, transfer::Settings()), solve_checked(instance, two_path::Settings())}) {
    require_optimum(solution, testing::brute_force_optimum(instance));
    REQUIRE(solution.trucks.size() == 2);
    CHECK(solution.trucks[0].stops.size() == 2);
    CHECK(solution.trucks[1].stops.size() == 2);
  }
}

TEST_CASE("with trucks.stops=1 no truck has a second stop, and plans only get dearer") {
  int dearer = 0;
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    CAPTURE(seed);
    Instance instance = generate_dellaert({.depots = 1, .satellites = 4, .customers = 10, .seed = seed});
    for (Customer& customer : instance.customers) customer.demand = Load::of(20);
    const Cost free = bpc_optimum(instance).value();
    set_field(instance, "trucks.stops", "1");
    const Solution solution = solve_checked(instance, transfer::Settings());
    require_optimum(solution, bpc_optimum(instance));
    for (const Truck& truck : solution.trucks) CHECK(truck.stops.size() == 1);
    if (!solution.has_plan()) continue;
    CHECK(solution.objective >= free);
    dearer += solution.objective > free ? 1 : 0;
  }
  CHECK(dearer > 0);
}

TEST_CASE("under a work limit both keep a valid bound, and the same result on any number of threads") {
  const Instance instance = generate_dellaert({.customers = 14, .category = 'b', .seed = 3});
  const Cost optimum = bpc_optimum(instance).value();
  const auto try_limits = [&](const auto& settings) {
    for (std::int64_t work = 1; work < 50'000'000; work *= 4) {
      CAPTURE(work);
      const Limits limits{.seconds = {}, .work = work, .gigabytes = {}};
      const Solution alone = solve_checked(instance, settings, limits);
      CHECK(alone.status != Status::infeasible);
      CHECK(alone.bound->ticks() <= optimum.ticks());
      CHECK(solve_checked(instance, settings, limits, 3) == alone);
    }
  };
  try_limits(transfer::Settings());
  try_limits(two_path::Settings());
}

// The cheapest trucks for each route that all orders of customers give, or prohibitive.
Price cheapest_by_trying(const Fixture& fixture, const carriers::Roster& roster, const Prices& prices) {
  Price lowest = 0;
  for (int index = 0; index < fixture.routes.size(); ++index) {
    const RouteView route = fixture.routes[index];
    const auto cheapest_truck = [&](TruckRole role, int customer) {
      const std::optional<int> stream = roster.stream_of(role, customer);
      Wide least = stream ? prohibitive : 0;
      for (int truck = 0; truck < roster.size(); ++truck) {
        if (roster[truck].stream != stream || !roster[truck].supplies(route.satellite, route.level[role]))
          continue;
        Price price = prices.truck_units[truck] * fixture.formulation.units(customer)[role];
        for (const Prices::Carriage& carriage : prices.carriages)
          price += carriage.truck == truck && carriage.customer == customer ? carriage.price : 0;
        least = std::min<Wide>(least, price);
      }
      return least;
    };
    Wide price = prices.scale(route.cost);
    for (const int customer : route.customers) {
      price += prices.visit[route.satellite][customer];
      for (const TruckRole role : roles) price += cheapest_truck(role, customer);
    }
    if (price < lowest) lowest = static_cast<Price>(price);
  }
  return lowest;
}

TEST_CASE("forward labeling finds the cheapest route over all choices of trucks") {
  int negative = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Fixture fixture(random_routing_instance(seed));
    const Formulation& formulation = fixture.formulation;
    const carriers::Roster roster(fixture.network, fixture.catalog, carriers::Roster::Shuttles::copied);
    Random random(seed);
    const auto units_up_to = [&](int most) { return random.below(most) * ticks_per_unit; };
    Prices prices(formulation, PriceScale(0), formulation.cost_ceiling());
    for (std::vector<Price>& visits : prices.visit)
      std::ranges::generate(visits, [&] { return -units_up_to(150); });
    std::vector<int> trucks(roster.size());
    std::iota(trucks.begin(), trucks.end(), 0);
    for (const int truck : trucks) {
      prices.truck_units.push_back(units_up_to(90) / std::max(1, formulation.van_units()));
      if (!fixture.network.has_one_truck_per_van())
        prices.carriages.push_back(
            {random.below(formulation.customer_count()), truck, units_up_to(80) - 40 * ticks_per_unit});
    }
    std::vector<carriers::Terminus> termini;
    termini.reserve(formulation.satellite_count());
    for (int satellite = 0; satellite < formulation.satellite_count(); ++satellite)
      termini.push_back(terminus_at(satellite, formulation, roster, trucks, prices));
    const Price lowest =
        label_forwards({formulation, carriers::LeastTimes(fixture.network, fixture.clock), Graph(formulation),
                        Neighbourhoods::complete(formulation.customer_count()), prices},
                       termini, Workers(1), fixture.clock)
            .lowest;
    REQUIRE(lowest == cheapest_by_trying(fixture, roster, prices));
    negative += lowest < 0 ? 1 : 0;
  }
  CHECK(negative > 200);
}

TEST_CASE("configurations come once each, by ascending aggregate bound") {
  Instance instance = generate_dellaert({.depots = 2, .satellites = 3, .customers = 4});
  for (Customer& customer : instance.customers) customer.window.reset();
  Fixture fixture(instance);
  const two_path::ServiceCosts costs = two_path::service_costs(
      fixture.formulation, fixture.catalog, carriers::LeastTimes(fixture.network, fixture.clock), Workers(1),
      fixture.clock);
  two_path::Configurations configurations(fixture.catalog, costs, 2);
  std::vector<two_path::Configuration> found;
  while (const auto next = configurations.next(two_path::out_of_reach / 2, fixture.clock))
    found.push_back(*next);
  CHECK(std::ranges::is_sorted(found, {}, &two_path::Configuration::bound));
  std::ranges::sort(found, {}, &two_path::Configuration::trucks);
  CHECK(std::ranges::adjacent_find(found, {}, &two_path::Configuration::trucks) == found.end());

  // The multisets of two, three and four out of k routes.
  const int k = fixture.catalog.size();
  CHECK(size_of(found) == k * (k + 1) / 2 + k * (k + 1) * (k + 2) / 6 + k * (k + 1) * (k + 2) * (k + 3) / 24);
}

TEST_CASE("a set can be served in one run exactly if one of its orders keeps the windows") {
  int possible = 0;
  constexpr int trials = 300;
  for (std::uint64_t seed = 0; seed < trials; ++seed) {
    const Instance instance = testing::random_instance(seed);
    const Network network(instance);
    std::vector<int> order(std::min(4, network.customer_count()));
    std::iota(order.begin(), order.end(), 0);
    WorkClock clock;
    const bool answer = can_follow_each_other(network, order, clock);
    bool has_order = false;
    do {
      Time time = network.open(order[0]) <= network.close(order[0]) ? network.open(order[0]) : forever;
      for (int stop = 1; stop < size_of(order) && time < forever; ++stop) {
        time = std::max(time + network.service(order[stop - 1]) + network.time(order[stop - 1], order[stop]),
                        network.open(order[stop]));
        if (time > network.close(order[stop])) time = forever;
      }
      has_order = has_order || time < forever;
    } while (std::ranges::next_permutation(order).found);
    REQUIRE(answer == has_order);
    possible += answer ? 1 : 0;
  }
  CHECK((possible > 20 && possible < trials - 20));
}

}  // namespace
}  // namespace echelon::routing
