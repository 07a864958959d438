#include "routing/heuristic/heuristic.hpp"

#include <fstream>
#include <string>

#include "io/instance_file.hpp"
#include "model/checker.hpp"
#include "model/generator.hpp"
#include "routing/hand_made.hpp"
#include "routing/heuristic/method.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_instance.hpp"

namespace echelon::routing {
namespace {

Solution solve(const Instance& instance, std::int64_t work_per_customer, const Limits& limits = {},
               int threads = 1, const std::optional<Solution>& initial = std::nullopt) {
  Run run(limits, threads);
  Solution solution = solve_heuristic(truck_variant(), instance, {work_per_customer}, initial, run);
  if (solution.has_plan()) CHECK(check(instance, solution, Precision::exact).text().empty());
  return solution;
}

}  // namespace

TEST_CASE("the heuristic finds a plan for every small feasible instance, and nearly always the best") {
  const Problem problem =
      GENERATE(Problem::two_echelon_vrptw, Problem::multi_commodity_vrptw, Problem::pickup_delivery_vrptw);
  int feasible = 0;
  int optimal = 0;
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(name_of(problem), seed);
    const Instance instance = testing::random_instance(seed, problem);
    const std::optional<Cost> optimum = testing::brute_force_optimum(instance);
    const Solution solution = solve(instance, 600'000);
    REQUIRE(solution.has_plan() == optimum.has_value());
    if (!optimum) continue;
    CHECK(solution.objective >= optimum);
    CHECK(solution.bound <= optimum);
    ++feasible;
    if (solution.objective == optimum) ++optimal;
  }
  CAPTURE(name_of(problem));
  CHECK(feasible > 150);
  CHECK(optimal >= feasible * 9 / 10);
}

TEST_CASE("the heuristic reaches the known optima with commodities and with pickups") {
  std::ifstream optima(ECHELON_TESTDATA "/cases/optima.csv");
  int solved = 0;
  for (std::string name, optimum; std::getline(optima, name, ',') && std::getline(optima, optimum);) {
    if (!name.starts_with("mc-2e-vrptw-") && !name.starts_with("2e-vrptw-spd-")) continue;
    CAPTURE(name);
    const Instance instance = io::read_instance(ECHELON_TESTDATA "/cases/" + name).instance;
    const Solution solution = solve(instance, HeuristicSettings().work_per_customer);
    REQUIRE(solution.has_plan());
    CHECK(solution.objective->units() == Approx(std::stod(optimum)).margin(1e-4).epsilon(0));
    CHECK(solve(instance, 0, {}, 1, solution).objective == solution.objective);
    ++solved;
  }
  CHECK(solved == 18);
}

TEST_CASE("a van loads from several trucks of one depot") {
  Instance instance = testing::ring(3);
  instance.problem = Problem::multi_commodity_vrptw;
  instance.trucks.capacity = Load::of(10);
  for (Customer& customer : instance.customers) customer.depot = 0;
  // The only van route has all three customers, and each fills a truck.
  CHECK(solve(instance, 1000).objective == Cost::of(3 * (50 + 2) + 25 + 4));
}

TEST_CASE("a horizon splits a van whose pickup truck would be home too late") {
  Instance instance = testing::street(2);
  instance.problem = Problem::pickup_delivery_vrptw;
  instance.customers[0].pickup = instance.customers[0].demand;
  instance.customers[0].demand = Load();
  // One van leaves at 40 and is back at 64. Loading takes 10 and the way home 30.
  instance.horizon = Time::of(104);
  CHECK(solve(instance, 100'000).objective == Cost::of(2 * (50 + 60) + 25 + 20));
  // A van that only picks up does not wait for the delivery truck.
  instance.horizon = Time::of(103);
  CHECK(solve(instance, 100'000).objective == Cost::of(2 * (50 + 60) + 2 * 25 + 20 + 10));
}

TEST_CASE("the heuristic serves customers that can be reached only through each other") {
  const Solution solution = solve(testing::ring(30), 1000);
  CHECK(solution.status == Status::optimal);
  CHECK(solution.objective == Cost::of(50 + 25 + 2 + 31));
}

TEST_CASE("the heuristic gives the same plan on any number of threads") {
  const Instance instance = generate_dellaert({3, 5, 40, 'b', 1});
  const Solution alone = solve(instance, 1'000'000);
  REQUIRE(alone.has_plan());
  for (const int threads : {2, 5}) CHECK(solve(instance, 1'000'000, {}, threads) == alone);
}

TEST_CASE("the heuristic has a plan even if it may do no work") {
  Limits limits;
  limits.work = 0;
  const Solution solution = solve(generate_dellaert({10, 200, 600, 'a', 1}), 0, limits);
  CHECK(solution.status == Status::feasible);
  CHECK(solution.bound < solution.objective);
}

TEST_CASE("the heuristic spends a work limit and little more") {
  Limits limits;
  limits.work = 60'000'000;
  Run run(limits);
  CHECK(solve_heuristic(truck_variant(), generate_dellaert({6, 30, 400, 'c', 1}), {}, std::nullopt, run)
            .has_plan());
  CHECK(run.clock.spent() >= 60'000'000);
  CHECK(run.clock.spent() < 61'000'000);
}

TEST_CASE("the heuristic never returns worse than its initial plan") {
  const Instance instance = generate_dellaert({2, 3, 30, 'b', 2});
  const Solution good = solve(instance, 1'000'000);
  REQUIRE(solve(instance, 0).objective > good.objective);
  CHECK(solve(instance, 0, {}, 1, good).objective <= good.objective);
}

TEST_CASE("the heuristic calls an instance infeasible only with a reason") {
  Instance instance = testing::ring(3);
  instance.vans.capacity = Load::of(5);
  CHECK(solve(instance, 1000).status == Status::infeasible);
  // Each customer fits in a van, but the only route has all three.
  instance.vans.capacity = Load::of(20);
  CHECK(solve(instance, 1000).status == Status::unknown);
}

}  // namespace echelon::routing
