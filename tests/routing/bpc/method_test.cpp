#include "routing/bpc/method.hpp"

#include <array>

#include "base/random.hpp"
#include "model/checker.hpp"
#include "model/generator.hpp"
#include "routing/bpc/fixtures.hpp"
#include "support/brute_force.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"

namespace echelon::routing {
namespace {

// Without the heuristic, which would solve these small instances alone.
BpcSettings tree_only() { return {.heuristic_effort = 0}; }

Solution solve(const Instance& instance, const BpcSettings& settings, const Limits& limits = {},
               int threads = 1, const std::optional<Solution>& initial = std::nullopt) {
  Run run(limits, threads);
  Solution solution = solve_bpc(truck_variant(), instance, settings, initial, run);
  if (solution.has_plan()) REQUIRE(check(instance, solution, Precision::exact).text().empty());
  return solution;
}

BpcSettings random_settings(std::uint64_t seed) {
  Random random(seed);
  return {.heuristic_effort = random.chance(0.2) ? 0.01 : 0,
          .simd = random.chance(0.5),
          .quick_pricing = random.chance(0.5),
          .head_start = random.below(30),
          .ng_size = random.below(4),
          .max_ng_size = random.below(6),
          .visit_cuts = random.chance(0.5),
          .capacity_cuts = random.chance(0.5),
          .rank1_size = random.between(2, 5),
          .long_route = random.chance(0.5) ? 0.0 : 5.0,
          .enumeration_labels = random.chance(0.5) ? 0 : random.between(1, 300),
          .strong_candidates = random.below(4),
          .lanes = random.between(1, 3)};
}

TEST_CASE("bpc agrees with brute force, whichever speed-ups are on") {
  for (std::uint64_t seed = 0; seed < 1200; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_routing_instance(seed);
    const std::optional<Cost> optimum = testing::brute_force_optimum(instance);
    require_optimum(solve(instance, tree_only()), optimum);
    require_optimum(solve(instance, random_settings(seed)), optimum);
  }
}

TEST_CASE("bpc proves the cases with known optima") {
  for (const Problem problem : routing_problems) {
    for (const testing::Case& known : testing::cases_of(problem)) {
      CAPTURE(known.name);
      for (const BpcSettings& settings : {BpcSettings{}, tree_only()}) {
        const Solution solution = solve(known.instance, settings);
        CHECK(solution.status == Status::optimal);
        CHECK(solution.objective->units() == Approx(known.optimum).margin(1e-4).epsilon(0));
      }
    }
  }
}

TEST_CASE("a guessed cutoff, above or below the optimum, does not change it") {
  int restarts = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_routing_instance(seed);
    const BpcSettings straight{.heuristic_effort = 1e-6, .polish_share = 0, .rank1_size = 0, .guess_gap = 0};
    BpcSettings guessing = straight;
    guessing.guess_gap = 1e-6;
    guessing.guess_nodes = 1;
    const Solution solution = solve(instance, guessing);
    require_optimum(solution, testing::brute_force_optimum(instance));
    restarts += solution.statistics.nodes != solve(instance, straight).statistics.nodes ? 1 : 0;
  }
  CHECK(restarts > 30);
}

TEST_CASE("demands that cannot be split decide the fleet, even if one van could carry them all") {
  // No 6 shares a truck of 10 with a 5 or a 6, so 6, 6, 6, 5, 5, 5 and 3 need five trucks, not four.
  Instance instance = generate_dellaert({.depots = 1, .satellites = 1, .customers = 7});
  instance.problem = Problem::multi_commodity_vrptw;
  instance.trucks.capacity = Load::of(10);
  instance.vans.capacity.reset();
  const std::array demands = {6, 6, 6, 5, 5, 5, 3};
  for (int customer = 0; customer < 7; ++customer) {
    instance.customers[customer].demand = Load::of(demands[customer]);
    instance.customers[customer].depot = 0;
  }
  const Solution solution = solve(instance, tree_only());
  CHECK(solution.status == Status::optimal);
  CHECK(solution.trucks.size() == 5);
}

TEST_CASE("with stand-ins for truck routes the bound stays valid") {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_routing_instance(seed);
    const std::optional<Cost> optimum = testing::brute_force_optimum(instance);
    const Solution solution = solve(instance, {.heuristic_effort = 0, .max_truck_routes = 1});
    if (!optimum) continue;
    REQUIRE(solution.bound);
    CHECK(solution.bound->ticks() <= optimum->ticks());
  }
}

TEST_CASE("a work limit leaves a valid bound, and the same result on any number of threads") {
  const Instance instance = generate_dellaert({.customers = 20, .category = 'b', .seed = 3});
  const Cost optimum = *solve(instance, tree_only()).objective;
  for (std::int64_t work = 1; work < 100'000'000; work *= 5) {
    CAPTURE(work);
    const Limits limits{.seconds = {}, .work = work, .gigabytes = {}};
    const Solution alone = solve(instance, {.heuristic_effort = 0.01}, limits);
    CHECK(alone.status != Status::infeasible);
    CHECK(alone.bound->ticks() <= optimum.ticks());
    CHECK(solve(instance, {.heuristic_effort = 0.01, .simd = false}, limits, 3) == alone);
  }
}

TEST_CASE("the order of the customers does not change the optimum") {
  for (const char category : {'a', 'b', 'c', 'd'}) {
    Instance instance =
        generate_dellaert({.depots = 3, .satellites = 4, .customers = 18, .category = category});
    const Solution first = solve(instance, tree_only());
    Random(category).shuffle(instance.customers);
    require_optimum(solve(instance, {.heuristic_effort = 0, .enumeration_labels = 0}), first.objective);
  }
}

TEST_CASE("an initial plan at the optimum, or 0.01 above it, does not hide the optimum") {
  // The second depot is 0.005 further from the satellite: a truck from there costs 0.01 more.
  Instance instance = generate_dellaert({.depots = 2, .satellites = 1, .customers = 5, .category = 'd'});
  instance.satellites[0].position = Point{0, 20};
  instance.depots[0].position = Point{0, 25};
  instance.depots[1].position = Point{0, 25.005};
  const Solution best = solve(instance, tree_only());
  REQUIRE(best.trucks.size() == 1);
  Instance without_first = instance;
  without_first.depots[0].position = Point{0, 1000};
  const Solution worse = solve(without_first, tree_only());
  REQUIRE(*worse.objective - *best.objective == Cost::of(0.01));
  require_optimum(solve(instance, tree_only(), {}, 1, best), best.objective);
  require_optimum(solve(instance, tree_only(), {}, 1, worse), best.objective);
}

TEST_CASE("an initial plan on a dominated truck route is not taken for optimal") {
  // All plans from the near depot cost a multiple of 20. The one from the far depot costs 44, only 4 too
  // much.
  Instance instance;
  instance.depots.resize(2);
  instance.satellites.resize(1);
  instance.customers.resize(1);
  static_cast<Site&>(instance.depots[0]) = {"near", Point{-50, 0}};
  static_cast<Site&>(instance.depots[1]) = {"far", Point{-2, 0}};
  static_cast<Site&>(instance.satellites[0]) = {"S1", Point{10, 0}};
  static_cast<Site&>(instance.customers[0]) = {"C1", Point{20, 0}};
  const Solution from_far = solve(instance, tree_only());
  REQUIRE(from_far.objective == Cost::of(44));
  instance.depots[0].position = Point{0, 0};
  require_optimum(solve(instance, tree_only(), {}, 1, from_far), Cost::of(40));
}

TEST_CASE("the optimum scales with the instance") {
  const Instance original = generate_dellaert({.customers = 12, .category = 'b'});
  const double optimum = solve(original, tree_only()).objective->units();
  for (const double factor : {0.01, 1e4, 1e6}) {
    CAPTURE(factor);
    Instance instance = original;
    const auto scale = [&]<class Number>(Number& number) { number = Number::of(number.units() * factor); };
    const auto move = [&](Site& site) {
      site.position = Point{site.position->x * factor, site.position->y * factor};
    };
    for (Depot& depot : instance.depots) move(depot);
    for (Satellite& satellite : instance.satellites) {
      move(satellite);
      scale(satellite.service);
    }
    for (Customer& customer : instance.customers) {
      move(customer);
      for (Time* time : {&customer.service, &customer.window->open, &customer.window->close}) scale(*time);
      scale(customer.demand);
    }
    for (Fleet* fleet : {&instance.trucks, &instance.vans}) {
      scale(fleet->fixed_cost);
      scale(*fleet->capacity);
    }
    const Solution solution = solve(instance, tree_only());
    CHECK(solution.status == Status::optimal);
    CHECK(solution.objective->units() / factor == Approx(optimum).margin(0.01));
  }
}

}  // namespace
}  // namespace echelon::routing
