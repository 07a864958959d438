#include <algorithm>
#include <string>

#include "base/random.hpp"
#include "locationrouting/first_echelon.hpp"
#include "locationrouting/synchronized/decomposition/decomposition.hpp"
#include "locationrouting/synchronized/decomposition/evaluation.hpp"
#include "locationrouting/synchronized/heuristic/draft.hpp"
#include "locationrouting/synchronized/heuristic/heuristic.hpp"
#include "model/checker.hpp"
#include "routing/schedule.hpp"
#include "support/brute_force.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/random_instance.hpp"

namespace echelon::locationrouting::synchronized {
namespace {

// Verifies every plan that the search reports.
std::optional<Plan> search(const Network& network, std::int64_t work,
                           std::optional<Plan> start = std::nullopt, int threads = 1) {
  WorkClock clock;
  const auto report = [&](const Plan& plan) { verify(network, plan); };
  std::optional<Plan> plan =
      synchronized::search_plans(network, {work, 1, std::move(start), report}, Workers(threads), clock);
  if (plan) report(*plan);
  return plan;
}

// Sites lie on a line. The depots are at 0, and the one satellite at 10.
Instance line_instance(int depots, int customers) {
  Instance instance;
  instance.problem = Problem::malrps;
  for (int index = 0; index < depots; ++index)
    instance.depots.push_back({{"D" + std::to_string(index), Point{0, 0}}, Cost::of(5 + index), {}});
  instance.satellites.push_back({{{"S", Point{10, 0}}, Cost(), {}}, Time(), {}});
  instance.customers.resize(customers);
  for (int index = 0; index < customers; ++index) {
    static_cast<Site&>(instance.customers[index]) = {"C" + std::to_string(index), Point{15, 0}};
    instance.customers[index].demand = Load::of(1);
  }
  return instance;
}

TEST_CASE("on synchronized instances both heuristics are valid, and mostly meet brute force") {
  int feasible = 0;
  int searched_optima = 0;
  int decomposed = 0;
  int decomposed_closely = 0;
  for (std::uint64_t seed = 0; seed < 80; ++seed) {
    CAPTURE(seed);
    const Instance instance = testing::random_instance(seed, Problem::malrps);
    const Network network(instance);
    const std::optional<Cost> optimum = testing::brute_force_optimum(instance);
    const std::optional<Plan> searched = search(network, 4'000'000);
    Run run;
    const std::optional<Plan> plan = Decomposition(network, {}, run.clock).solve(Prices(network), run);
    CHECK(searched.has_value() == optimum.has_value());
    if (plan) verify(network, *plan);
    if (!optimum || !searched) continue;
    ++feasible;
    REQUIRE(cost_of(network, *searched).ticks() >= optimum->ticks());
    if (cost_of(network, *searched) == *optimum) ++searched_optima;
    if (!plan) continue;
    ++decomposed;
    REQUIRE(cost_of(network, *plan).ticks() >= optimum->ticks());
    if (cost_of(network, *plan).units() <= 1.05 * optimum->units()) ++decomposed_closely;
  }
  CHECK(searched_optima >= 0.95 * feasible);

  // The vans are chosen for direct trucks, and here many direct roads are missing or dear.
  CHECK(decomposed >= 0.8 * feasible);
  CHECK(decomposed_closely >= 0.7 * decomposed);
}

TEST_CASE("the heuristic comes within a percent on the synchronized cases, alike on any number of threads") {
  for (const testing::Case& known : testing::cases_of(Problem::malrps)) {
    CAPTURE(known.name);
    const Network network(known.instance);
    const Plan plan = search(network, 20'000'000).value();
    CHECK(cost_of(network, plan).units() <= 1.01 * known.optimum);
    CHECK(to_solution(network, search(network, 20'000'000, std::nullopt, 3).value()) ==
          to_solution(network, plan));
    CHECK(cost_of(network, search(network, 1000, plan).value()) <= cost_of(network, plan));
  }
}

TEST_CASE("a draft takes a tie exactly if the plan with it has a timetable") {
  int taken = 0;
  int refused = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const Instance instance = testing::random_instance(seed, Problem::malrps);
    const Network network(instance);
    const std::optional<Plan> start = search(network, 0);
    if (!start) continue;
    Draft draft(network, *start);
    Random random(seed);
    for (int step = 0; step < 20; ++step) {
      const int customer = random.below(network.customer_count());
      const int truck = random.below(size_of(start->trucks));
      if (draft.trucks()[truck].stop_at(draft.vans()[draft.van_of(customer)].satellite) < 0) continue;
      Plan plan = *start;
      for (int other = 0; other < network.customer_count(); ++other)
        plan.carriers[other].delivery = other == customer ? truck : draft.truck_of(other);
      draft.untie(customer);
      draft.retime();
      const bool is_taken = draft.tie(customer, truck);
      REQUIRE(is_taken == has_timetable(network, plan));
      ++(is_taken ? taken : refused);
      is_taken ? draft.commit() : draft.rollback();
    }
  }
  CHECK(taken > 100);
  CHECK(refused > 100);
}

TEST_CASE("many customers with releases and short stays get a first plan without any work") {
  Random random(1);
  Instance instance = line_instance(3, 300);
  instance.trucks.capacity = Load::of(40);
  instance.vans.capacity = Load::of(8);
  instance.max_wait = Time::of(2);
  instance.max_hold = Time::of(50);
  for (Depot& depot : instance.depots) depot.capacity = Load::of(110);
  for (Customer& customer : instance.customers) {
    customer.position = Point{30 * random.uniform(), 30 * random.uniform()};
    const Time open = Time::of(random.between(150, 600));
    customer.window = Window{open, open + Time::of(30)};
    for (int depot = 0; depot < 3; ++depot)
      customer.release[depot] = open - Time::of(random.between(60, 150));
  }
  validate(instance);
  const Network network(instance);
  const Plan first = search(network, 0).value();
  CHECK(cost_of(network, search(network, 50'000'000).value()) < cost_of(network, first));
}

TEST_CASE("the decomposition returns checked plans for the cases, within a fifth of the optimum") {
  for (const testing::Case& known : testing::cases_of(Problem::malrps)) {
    CAPTURE(known.name);
    Run run;
    const Solution solution = solve_decomposition(known.instance, {}, std::nullopt, run);
    CHECK(check(known.instance, solution, Precision::exact).passed());
    CHECK(solution.objective.value().units() >= known.optimum - 1e-4);
    CHECK(solution.objective.value().units() <= 1.2 * known.optimum);
  }
}

TEST_CASE("routes that one truck cannot both supply are a conflict, and get two trucks") {
  // The van of C0 must leave by 25, and the demand of C1 is at the satellite no earlier than 50 + 10.
  Instance instance = line_instance(1, 2);
  instance.customers[0].window = Window{Time(), Time::of(30)};
  instance.customers[1].release[0] = Time::of(50);
  validate(instance);
  const Network network(instance);
  CHECK(availability(network, 1, 0, 0) == Time::of(60));
  Run run;
  const std::vector<TimedRoute> routes = list_van_routes(network, 10, run.clock);
  REQUIRE(routes.size() == 2);
  const std::vector<Conflict> conflicts = find_conflicts(network, routes, {{0, 1}, {0, 0}, {{1}}});
  REQUIRE(conflicts.size() == 1);
  CHECK(conflicts.front().trips == 2);
  CHECK(find_conflicts(network, routes, {{0, 1}, {0, 0}, {{2}}}).empty());

  // The depot costs 5, two trucks 20 each, and two vans 10 each.
  CHECK(cost_of(network, Decomposition(network, {}, run.clock).solve(Prices(network), run).value()) ==
        Cost::of(65));
}

TEST_CASE("adjusted prices steer the decomposition to another design") {
  // The depots differ only in their opening costs of 5 and 6.
  const Instance instance = line_instance(2, 2);
  const Network network(instance);
  Run run;
  const Decomposition decomposition(network, {}, run.clock);
  const auto depots = [&](const Prices& prices) {
    return design_of(network, decomposition.solve(prices, run).value()).depots;
  };
  CHECK(depots(Prices(network)) == std::vector{true, false});
  Prices dearer(network);
  dearer.depot(0) = Cost::of(7);
  CHECK(depots(dearer) == std::vector{false, true});
  Prices rewarded(network);
  rewarded.allocation(0, 1, 0) = Cost::of(-2);
  CHECK(depots(rewarded) == std::vector{false, true});
}

TEST_CASE("the decomposition keeps to its work limit, and then has the plan in reserve") {
  const testing::Case known = testing::cases_of(Problem::malrps).front();
  Limits limits;
  limits.work = 1000;
  Run run(limits);
  CHECK(solve_decomposition(known.instance, {}, std::nullopt, run).has_plan());
  CHECK(run.clock.spent() < 1'000'000);
}

}  // namespace
}  // namespace echelon::locationrouting::synchronized
