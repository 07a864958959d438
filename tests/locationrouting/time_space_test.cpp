#include <cmath>
#include <functional>
#include <string>
#include <string_view>

#include "base/errors.hpp"
#include "bnb/mip/mip.hpp"
#include "locationrouting/time_space/method.hpp"
#include "model/checker.hpp"
#include "support/brute_force.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/random_instance.hpp"

namespace echelon::locationrouting::time_space {
namespace {

using Solver = std::function<Solution(const Instance&, Run&)>;

// Without the heuristic, every plan has to come from the model.
template <class Settings>
Settings unaided(Settings settings = {}) {
  settings.heuristic_work = 0;
  return settings;
}

template <class Settings>
Settings briefly_aided(Settings settings = {}) {
  settings.heuristic_work = 100'000;
  return settings;
}

Solver discovery(Timing timing, const DiscoverySettings& settings) {
  return [=](const Instance& instance, Run& run) {
    return solve_by_discovery(timing, instance, settings, std::nullopt, run);
  };
}

Solver on_grid(Timing timing, GridSettings settings, double step = 0) {
  settings.time_step = step;
  return [=](const Instance& instance, Run& run) {
    return solve_on_grid(timing, instance, settings, std::nullopt, run);
  };
}

Solver compact(const ModelSettings& settings) {
  return [=](const Instance& instance, Run& run) {
    return solve_compact(instance, settings, std::nullopt, run);
  };
}

struct Logged {
  Solution solution;
  std::string log;

  [[nodiscard]] bool says(std::string_view text) const { return log.find(text) != std::string::npos; }
};

Logged solve(const Solver& solver, const Instance& instance, const Limits& limits = {}) {
  Logged result;
  {
    Run run(limits, 1, 0, [&](std::string_view line) { (result.log += line) += '\n'; });
    result.solution = solver(instance, run);
  }
  if (result.solution.has_plan()) REQUIRE(check(instance, result.solution, Precision::exact).text().empty());
  return result;
}

Instance tiny_instance(int seed, int most_customers) {
  for (int attempt = 0;; ++attempt) {
    Instance instance = testing::random_instance(1000 * attempt + seed, Problem::malrps);
    if (size_of(instance.customers) <= most_customers) return instance;
  }
}

// Returns how many instances took more than one model.
int compare_with_brute_force(const Solver& solver, int first_seed, int count, int most_customers) {
  int repeats = 0;
  for (int seed = first_seed; seed < first_seed + count; ++seed) {
    const Instance instance = tiny_instance(seed, most_customers);
    const std::optional<Cost> optimum = testing::brute_force_optimum(instance);
    const Logged result = solve(solver, instance);
    INFO("seed " << seed << "\n" << result.log);
    REQUIRE(result.solution.status == (optimum ? Status::optimal : Status::infeasible));
    if (optimum) REQUIRE(std::abs((*result.solution.objective - *optimum).units()) <= 1e-4);
    repeats += result.says("iteration 2:") ? 1 : 0;
  }
  return repeats;
}

// A depot and a satellite at 0, and on a line four customers at 10, 20, 30 and 40 whose service takes 10.
// Their windows close at 65. Each two or three of them fit one van, but the fourth would be served at 70.
Instance row_of_four() {
  Instance instance;
  instance.problem = Problem::malrps;
  instance.depots.resize(1);
  instance.satellites.resize(1);
  instance.customers.resize(4);
  static_cast<Site&>(instance.depots[0]) = {"D1", Point{0, 0}};
  static_cast<Site&>(instance.satellites[0]) = {"S1", Point{0, 0}};
  for (int index = 0; index < 4; ++index) {
    Customer& customer = instance.customers[index];
    static_cast<Site&>(customer) = {"C" + std::to_string(index + 1), Point{10.0 * (index + 1), 0}};
    customer.demand = Load::of(1);
    customer.service = Time::of(10);
    customer.window = Window{Time(), Time::of(65)};
  }
  instance.max_wait = Time();
  return instance;
}

TEST_CASE("both kinds of discovery prove the known optima of 2e-malrps") {
  for (const testing::Case& known : testing::cases_of(Problem::malrps)) {
    for (const Timing timing : {Timing::hybrid, Timing::time_space}) {
      const Logged result = solve(discovery(timing, briefly_aided<DiscoverySettings>()), known.instance);
      INFO(known.name << "\n" << result.log);
      REQUIRE(result.solution.status == Status::optimal);
      CHECK(result.solution.objective == Cost::of(known.optimum));
    }
  }
}

TEST_CASE("discovery agrees with brute force") {
  DiscoverySettings plain = briefly_aided<DiscoverySettings>();
  plain.degeneracy = plain.facilities_first = false;
  for (const Timing timing : {Timing::hybrid, Timing::time_space}) {
    CHECK(compare_with_brute_force(discovery(timing, unaided<DiscoverySettings>()), 0, 80, 5) > 0);
    compare_with_brute_force(discovery(timing, plain), 80, 20, 5);
  }
}

TEST_CASE("the models solved directly agree with brute force") {
  compare_with_brute_force(compact(unaided<ModelSettings>()), 100, 40, 4);
  compare_with_brute_force(on_grid(Timing::hybrid, unaided<GridSettings>()), 140, 15, 3);
  compare_with_brute_force(on_grid(Timing::time_space, unaided<GridSettings>()), 160, 10, 3);
}

TEST_CASE("a coarse time step proves nothing false") {
  CHECK(compare_with_brute_force(on_grid(Timing::time_space, unaided<GridSettings>(), 1000), 0, 40, 4) > 0);
  for (const Timing timing : {Timing::hybrid, Timing::time_space}) {
    const Logged result = solve(on_grid(timing, unaided<GridSettings>(), 1000), row_of_four());
    CHECK(result.says("lower bound 80, upper bound"));
    CHECK(result.solution.objective == Cost::of(100));
  }
}

TEST_CASE("discovery lengthens the short arcs of a route that is late") {
  // One van would drive 80. Two drive 20 for the nearest customer and 80 for the others.
  for (const Timing timing : {Timing::hybrid, Timing::time_space}) {
    const Logged result = solve(discovery(timing, unaided<DiscoverySettings>()), row_of_four());
    INFO(result.log);
    CHECK(result.says("iteration 1: 5 nodes"));
    CHECK(result.says("lower bound 80, upper bound"));
    CHECK(result.says("(facilities fixed)"));
    CHECK_FALSE(result.says("iteration 2: 5 nodes"));
    CHECK(result.solution.status == Status::optimal);
    CHECK(result.solution.objective == Cost::of(100));
  }
}

TEST_CASE("an excess far below the solver's tolerance is no plan") {
  Instance heavy = row_of_four();
  Instance late = row_of_four();
  heavy.vans.capacity = Load::of(4e6) - Load::from_ticks(1);
  for (Customer& customer : heavy.customers) {
    customer.window.reset();
    customer.demand = Load::of(1e6);
  }
  heavy.customers[0].demand -= Load::from_ticks(1);
  heavy.customers[1].demand += Load::from_ticks(1);
  for (Customer& customer : late.customers)
    customer.window = Window{Time::from_ticks(1), Time::of(70) - Time::from_ticks(1)};
  for (const Instance& instance : {heavy, late}) {
    for (const Solver& solver :
         {discovery(Timing::hybrid, unaided<DiscoverySettings>()),
          discovery(Timing::time_space, unaided<DiscoverySettings>()), compact(unaided<ModelSettings>())}) {
      const Solution solution = solve(solver, instance).solution;
      CHECK(solution.status == Status::optimal);
      CHECK(solution.objective == Cost::of(100));
    }
  }
}

TEST_CASE("the written models need no timetable test") {
  const auto optimum_of = [](Timing timing, const Instance& instance) {
    Run run;
    const bnb::MipResult result = bnb::solve_mip(complete_model(timing, instance).program, {}, {}, run);
    return result.solutions.empty() ? -1 : result.solutions.front().objective;
  };
  for (const Timing timing : {Timing::compact, Timing::hybrid, Timing::time_space})
    CHECK(optimum_of(timing, row_of_four()) == Approx(100));
  for (int seed = 200; seed < 230; ++seed) {
    const Instance instance = tiny_instance(seed, 4);
    CHECK(optimum_of(Timing::compact, instance) ==
          Approx(testing::brute_force_optimum(instance).value_or(Cost::of(-1)).units()));
  }

  Instance fine = row_of_four();
  fine.customers[0].service += Time::from_ticks(1);
  CHECK_THROWS_AS(complete_model(Timing::time_space, fine), InputError);
}

TEST_CASE("a search of the time-space network that is cut short keeps a valid bound") {
  const testing::Case known = testing::cases_of(Problem::malrps).front();
  for (std::int64_t work = 1; work < 100'000'000; work *= 3) {
    Limits limits;
    limits.work = work;
    const Solution solution =
        solve(discovery(Timing::time_space, unaided<DiscoverySettings>()), known.instance, limits).solution;
    CHECK(solution.status != Status::infeasible);
    CHECK(solution.bound.value() <= Cost::of(known.optimum));
  }
}

TEST_CASE("an instance that is too large for the models gets the heuristic's plan") {
  Instance instance = row_of_four();
  for (int copy = 0; copy < 200; ++copy) {
    instance.customers.push_back(instance.customers[copy]);
    instance.customers.back().id = "copy " + std::to_string(copy);
  }
  Limits limits;
  limits.work = 50'000'000;
  const Logged result = solve(discovery(Timing::hybrid, {}), instance, limits);
  CHECK(result.says("too large"));
  CHECK(result.solution.status == Status::feasible);
}

}  // namespace
}  // namespace echelon::locationrouting::time_space
