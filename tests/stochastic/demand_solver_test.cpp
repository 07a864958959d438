#include <algorithm>
#include <bit>
#include <functional>
#include <limits>

#include "base/random.hpp"
#include "io/solution_json.hpp"
#include "model/checker.hpp"
#include "stochastic/demand/solver.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"

namespace echelon::stochastic {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();
constexpr double gap = 2e-5;

std::vector<Fixing> all_free(const FirstStage& stage) {
  std::vector<Fixing> fixings(stage.size());
  for (int choice = 0; choice < stage.size(); ++choice)
    fixings[choice] = stage.is_possible(choice) ? Fixing::free : Fixing::barred;
  return fixings;
}

std::vector<Fixing> fixed_to(const FirstStage& stage, const Design& design) {
  std::vector<Fixing> fixings(stage.size(), Fixing::barred);
  for (const int choice : design) fixings[choice] = Fixing::made;
  return fixings;
}

std::vector<Design> all_designs(const FirstStage& stage) {
  const Instance& instance = stage.instance();
  std::vector<Design> designs;
  Design design;
  const std::function<void(int)> allocate = [&](int customer) {
    if (customer == size_of(instance.customers)) return designs.push_back(design);
    const int depot = instance.customers[customer].depot.value_or(0);
    for (int satellite = 0; satellite < size_of(instance.satellites); ++satellite) {
      if (std::ranges::count(design, satellite) == 0 || std::ranges::count(design, stage.depot(depot)) == 0)
        continue;
      design.push_back(stage.allocation(customer, {depot, satellite}));
      allocate(customer + 1);
      design.pop_back();
    }
  };
  for (int open = 0; open < 1 << stage.facility_count(); ++open) {
    design.clear();
    for (int facility = 0; facility < stage.facility_count(); ++facility) {
      if ((open >> facility & 1) != 0) design.push_back(facility);
    }
    allocate(0);
  }
  return designs;
}

void check_response(const FirstStage& stage, int scenario, const Response& response) {
  Instance alone = stage.instance();
  alone.scenarios = {stage.instance().scenarios[scenario]};
  alone.scenarios[0].probability = 1;
  Solution solution;
  solution.problem = alone.problem;
  solution.status = Status::feasible;
  solution.objective = price_of(response.design, stage.costs()) + response.recourse;
  stage.write(response.design, solution);
  solution.scenarios = {response.plan};
  const CheckResult result = check(alone, solution, Precision::exact);
  REQUIRE(result.text().empty());
  REQUIRE(result.cost == solution.objective);
  REQUIRE(
      check(alone, io::parse_solution(io::solution_to_json(alone, solution), "plan", alone)).text().empty());
}

// The least price plus recourse, after checking the response and its proof.
double optimum_of(DemandSolver& solver, const FirstStage& stage, int scenario, const Question& question) {
  WorkClock clock;
  const Answer answer = solver.solve(question, clock);
  REQUIRE(answer.bound.has_value() == !answer.responses.empty());
  if (!answer.bound) return never;
  const Response& best = answer.responses.front();
  check_response(stage, scenario, best);
  const Cost value = price_of(best.design, question.prices) + best.recourse;
  REQUIRE(*answer.bound <= value);
  REQUIRE((value - *answer.bound).units() <= gap);
  return value.units();
}

Instance random_demands(Random& random, int customers, int satellites, int depots) {
  Instance instance;
  instance.problem = Problem::stochastic_demand;
  int sites = 0;
  const auto place = [&](Site& site) {
    site.id = std::to_string(++sites);
    site.position = Point{1.0 * random.below(60), 1.0 * random.below(60)};
  };
  for (int depot = 0; depot < depots; ++depot) place(instance.depots.emplace_back());
  for (int index = 0; index < satellites; ++index) {
    Satellite& satellite = instance.satellites.emplace_back();
    place(satellite);
    satellite.opening_cost = Cost::of(random.between(20, 80));
    satellite.capacity = Load::of(customers * random.between(5, 20));
  }
  for (int index = 0; index < customers; ++index) {
    Customer& customer = instance.customers.emplace_back();
    place(customer);
    customer.depot = random.below(depots);
    customer.demand = Load::of(random.chance(0.1) ? 0 : random.between(500, 3500) / 100.0);
    customer.outsourcing_cost = Cost::of(random.between(30, 140));
  }
  instance.vans.capacity = Load::of(50);
  instance.vans.fixed_cost = Cost::of(random.below(20));
  instance.trucks.capacity = Load::of(200);
  instance.trucks.fixed_cost = Cost::of(random.below(40));
  instance.scenarios.emplace_back().probability = 1;
  return instance;
}

void make_awkward(Instance& instance, Random& random) {
  instance.trucks.capacity = Load::of(random.between(15, 80));
  RoadMatrix matrix(instance.site_count());
  for (SiteIndex from(0); from < instance.site_count(); ++from) {
    for (SiteIndex to(0); to < instance.site_count(); ++to) {
      if (from != to && !random.chance(0.25)) matrix.set(from, to, Road{Cost::of(random.below(50)), Time()});
    }
  }
  instance.matrix = matrix;
}

void check_free_against_fixed(const FirstStage& stage, Random& random) {
  DemandSolver fixed_solver(stage, 0);
  DemandSolver free_solver(stage, 0);
  const std::vector<Design> designs = all_designs(stage);
  std::vector<Cost> prices(stage.size());
  std::vector<double> recourses;
  recourses.reserve(designs.size());
  for (const Design& design : designs)
    recourses.push_back(optimum_of(fixed_solver, stage, 0, {prices, fixed_to(stage, design)}));
  for (int question = 0; question < 5; ++question) {
    for (Cost& price : prices) price = Cost::of(random.between(-20, 40));
    double best = never;
    for (int index = 0; index < size_of(designs); ++index)
      best = std::min(best, price_of(designs[index], prices).units() + recourses[index]);
    REQUIRE(optimum_of(free_solver, stage, 0, {prices, all_free(stage)}) ==
            Approx(best).epsilon(0).margin(gap));
  }
}

TEST_CASE("Demand scenarios under every design give the optima of the cases") {
  Random random(1);
  for (const testing::Case& known : testing::cases_of(Problem::stochastic_demand)) {
    INFO(known.name);
    const FirstStage stage(known.instance);
    const std::vector<Design> designs = all_designs(stage);
    std::vector<double> totals(designs.size());
    for (int scenario = 0; scenario < size_of(known.instance.scenarios); ++scenario) {
      DemandSolver solver(stage, scenario);
      for (int index = 0; index < size_of(designs); ++index) {
        totals[index] +=
            known.instance.scenarios[scenario].probability *
            optimum_of(solver, stage, scenario, {stage.costs(), fixed_to(stage, designs[index])});
      }
    }
    CHECK(std::ranges::min(totals) == Approx(known.optimum).epsilon(0).margin(1e-4));
    check_free_against_fixed(stage, random);
  }
}

TEST_CASE("A free demand question equals the best fixed one with small trucks and missing roads") {
  for (int seed = 0; seed < 40; ++seed) {
    INFO(seed);
    Random random(seed);
    Instance instance =
        random_demands(random, random.between(2, 5), random.between(1, 3), random.between(1, 2));
    make_awkward(instance, random);
    check_free_against_fixed(FirstStage(instance), random);
  }
}

TEST_CASE("A demand question has a response and a valid bound however little work it gets") {
  for (const int customers : {12, 50}) {
    Random random(customers);
    const Instance instance = random_demands(random, customers, 4, 2);
    const FirstStage stage(instance);
    const std::vector<Fixing> fixings = all_free(stage);
    DemandSolver solver(stage, 0);
    std::vector<Cost> bounds;
    std::vector<Cost> values;
    for (const std::int64_t work : {0, 1'000'000, 10'000'000, 200'000'000}) {
      WorkClock clock;
      const Answer answer = solver.solve({stage.costs(), fixings, work}, clock);
      REQUIRE(answer.bound);
      REQUIRE(!answer.responses.empty());
      for (const Response& response : answer.responses) check_response(stage, 0, response);
      CHECK(clock.spent() < work + 5'000'000);
      bounds.push_back(answer.bound.value_or(Cost()));
      values.push_back(price_of(answer.responses[0].design, stage.costs()) + answer.responses[0].recourse);
    }
    CHECK(std::ranges::max(bounds) <= values.back());
    CHECK(values.back() < values.front());
  }
}

}  // namespace
}  // namespace echelon::stochastic
