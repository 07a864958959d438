#include <fmt/core.h>

#include <array>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "io/instance_json.hpp"
#include "locationrouting/path_model/method.hpp"
#include "locationrouting/pulse/method.hpp"
#include "locationrouting/top_down/method.hpp"
#include "locationrouting/variant.hpp"
#include "model/checker.hpp"
#include "routing/bpc/incumbent.hpp"
#include "routing/heuristic/method.hpp"
#include "support/brute_force.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/random_instance.hpp"

namespace echelon::locationrouting {
namespace {

using Solver = std::function<Solution(const Instance&, const std::optional<Solution>&, Run&)>;

constexpr std::array routed_problems = {Problem::two_echelon_lrptw, Problem::lrptw};

template <class Settings>
Solver with(Solution (*method)(const Instance&, const Settings&, const std::optional<Solution>&, Run&),
            const Settings& settings = {}) {
  return [=](const Instance& instance, const std::optional<Solution>& initial, Run& run) {
    return method(instance, settings, initial, run);
  };
}

std::vector<Solver> heuristics() {
  return {with(solve_bottom_up), with(solve_top_down), with(solve_top_down_star)};
}

Solution solve(const Solver& solver, const Instance& instance, int threads = 1,
               const std::optional<Solution>& initial = std::nullopt, const Limits& limits = {}) {
  Run run(limits, threads);
  Solution solution = solver(instance, initial, run);
  if (solution.has_plan()) REQUIRE(check(instance, solution, Precision::exact).text().empty());
  return solution;
}

struct Logged {
  Solution solution;
  bool is_reserve = false;
};

Logged solve_logged(const Solver& solver, const Instance& instance) {
  std::string log;
  Run run({}, 1, 0, [&](std::string_view line) { log += line; });
  Solution solution = solver(instance, std::nullopt, run);
  if (solution.has_plan()) REQUIRE(check(instance, solution, Precision::exact).text().empty());
  return {std::move(solution), log.find("returning the one in reserve") != std::string::npos};
}

void require_brute_force_result(const Solver& solver, const Instance& instance) {
  const std::optional<Cost> optimum = testing::brute_force_optimum(instance);
  const Solution solution = solve(solver, instance);
  REQUIRE(name_of(solution.status) == (optimum ? "optimal" : "infeasible"));
  if (!optimum) return;
  REQUIRE(solution.bound->ticks() <= optimum->ticks());
  REQUIRE(proves_optimal(*solution.objective, *optimum));
}

void check_cases_are_proved(const Solver& solver, Problem problem) {
  for (const testing::Case& known : testing::cases_of(problem)) {
    CAPTURE(known.name);
    const Solution solution = solve(solver, known.instance);
    CHECK(solution.status == Status::optimal);
    CHECK(solution.objective->units() == Approx(known.optimum).margin(1e-4).epsilon(0));
    CHECK(solve(solver, known.instance, 3) == solution);
    CHECK(solve(solver, known.instance, 1, solution).objective == solution.objective);
  }
}

TEST_CASE("mip proves the 2e-flptw cases") {
  check_cases_are_proved(with(solve_flptw), Problem::two_echelon_flptw);
}

TEST_CASE("pulse proves the location-routing cases") {
  for (const Problem problem : routed_problems) check_cases_are_proved(with(solve_pulse), problem);
}

TEST_CASE("mip agrees with brute force") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    require_brute_force_result(with(solve_flptw), testing::random_instance(seed, Problem::two_echelon_flptw));
  }
}

TEST_CASE("pulse agrees with brute force, whichever speed-ups are on and with or without a first plan") {
  for (std::uint64_t seed = 0; seed < 240; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = testing::random_instance(seed, routed_problems[seed % 2]);
    const SeededPulseSettings shuffled{.pulse = {.time_steps = random.below(30),
                                                 .reduced_arcs = random.below(3),
                                                 .bound_scaling = 1.5 * random.below(3),
                                                 .smoothing = 0.25 * random.below(5)},
                                       .bottom_up = {.mip_work_per_customer = 1}};
    require_brute_force_result(with(solve_pulse), instance);
    require_brute_force_result(with(solve_pulse, shuffled), instance);
  }
}

TEST_CASE("an overload of one tick is no plan") {
  // Each capacity in turn is one tick short of the total demand, which the solvers' tolerances forgive.
  int feasible = 0;
  for (std::uint64_t seed = 0; seed < 90; ++seed) {
    CAPTURE(seed);
    const bool is_direct = seed % 4 != 1;
    Instance instance =
        testing::random_instance(seed, is_direct ? Problem::two_echelon_flptw : Problem::two_echelon_lrptw);
    const Load nearly_all = Network(instance).total_demand() - Load::from_ticks(1);
    if (nearly_all <= Load()) continue;
    if (seed % 3 == 0) instance.trucks.capacity = nearly_all;
    for (Depot& depot : instance.depots) depot.capacity = seed % 3 == 1 ? nearly_all : nearly_all * 2;
    for (Satellite& satellite : instance.satellites)
      satellite.capacity = seed % 3 == 2 ? nearly_all : nearly_all * 2;
    require_brute_force_result(is_direct ? with(solve_flptw) : with(solve_pulse), instance);
    feasible += testing::brute_force_optimum(instance) ? 1 : 0;
  }
  CHECK(feasible > 20);
}

// Sixteen customers of a few units around S1, and far off at S2 one of 100,000.
Instance with_mixed_demands(int s1_capacity, int d1_capacity) {
  Random random(1);
  std::string customers = R"({"id": "B", "x": 100, "y": 0, "demand": 100000})";
  for (int customer = 0; customer < 16; ++customer) {
    const int x = random.below(11);
    const int y = random.below(11);
    customers += fmt::format(R"(, {{"id": "C{}", "x": {}, "y": {}, "demand": {}}})", customer, x, y,
                             random.between(1, 9));
  }
  return io::parse_instance_json(
      fmt::format(R"({{"format": "echelon-instance/1", "problem": "2e-flptw", "trucks": {{}}, "vans": {{}},
    "depots": [{{"id": "D1", "x": 0, "y": 0, "capacity": {}}}, {{"id": "D2", "x": 9000, "y": 0}}],
    "satellites": [{{"id": "S1", "x": 5, "y": 5, "capacity": {}}}, {{"id": "S2", "x": 100, "y": 5}}],
    "customers": [{}]}})",
                  d1_capacity, s1_capacity, customers));
}

TEST_CASE("mip sees small demands at a small facility beside a huge demand") {
  // Either capacity leaves 40 units for S1, since a second truck from D2 costs more than all the vans.
  const Limits limits{.seconds = std::nullopt, .work = 1'000'000'000, .gigabytes = {}};
  const Solution at_satellite = solve(with(solve_flptw), with_mixed_demands(40, 50), 1, std::nullopt, limits);
  const Solution at_depot = solve(with(solve_flptw), with_mixed_demands(1000, 40), 1, std::nullopt, limits);
  CHECK(at_satellite.status == Status::optimal);
  CHECK(at_depot.status == Status::optimal);
  CHECK(at_satellite.objective == at_depot.objective);
}

TEST_CASE("mip agrees with brute force when one demand dwarfs the others") {
  int feasible = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Instance instance = testing::random_instance(seed, Problem::two_echelon_flptw);
    if (instance.customers.empty()) continue;
    instance.customers.front().demand = Load::of(1e6);
    instance.vans.capacity = instance.trucks.capacity = std::nullopt;
    instance.depots.front().capacity = instance.satellites.front().capacity = std::nullopt;
    if (seed % 2 == 0) instance.satellites.back().capacity = std::nullopt;
    require_brute_force_result(with(solve_flptw), instance);
    feasible += testing::brute_force_optimum(instance) ? 1 : 0;
  }
  CHECK(feasible > 50);
}

TEST_CASE("the reserve stands in for a missing plan, and for a dearer one only on request") {
  const Instance instance = testing::cases_of(Problem::two_echelon_lrptw).front().instance;
  const Logged starved = solve_logged(with(solve_bottom_up, {.mip_work_per_customer = 1}), instance);
  CHECK(starved.is_reserve);
  REQUIRE(starved.solution.has_plan());

  const auto direct_vans = [](UseReserve use) -> Solver {
    return [use](const Instance& given, const std::optional<Solution>& initial, Run& run) {
      const auto method = [&](const Start& start) {
        CHECK_FALSE(start.plan);
        return conclude(start.network, select_routes(start.network, direct_routes(start.network), 0, run),
                        start.bound);
      };
      return solve_in_stages(facility_variant(), given, false, initial, run, method, use);
    };
  };
  const Logged own = solve_logged(direct_vans(UseReserve::if_no_plan), instance);
  CHECK_FALSE(own.is_reserve);
  CHECK(own.solution.objective > starved.solution.objective);
  CHECK(solve_logged(direct_vans(UseReserve::if_cheaper), instance).solution == starved.solution);
}

TEST_CASE("the work of the MIP of top-down is a parameter") {
  const Instance instance = testing::cases_of(Problem::two_echelon_lrptw).front().instance;
  TopDownSettings settings;
  settings.search.mip_work_per_customer = 1;
  CHECK(solve_logged(with(solve_top_down, settings), instance).is_reserve);
  settings.search.mip_work_per_customer = 0;
  CHECK_FALSE(solve_logged(with(solve_top_down, settings), instance).is_reserve);
}

TEST_CASE("the search within a design does not charge the facilities that it leaves unused") {
  // So with all facilities in the design, it finds the optimum.
  int with_unused = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    const Instance instance = testing::random_instance(seed, routed_problems[seed % 2]);
    const std::optional<Cost> optimum = testing::brute_force_optimum(instance);
    if (!optimum || instance.customers.empty()) continue;
    const Network network(instance);
    const Design all{std::vector<bool>(network.depot_count(), true),
                     std::vector<bool>(network.satellite_count(), true)};
    Run run;
    const bnb::SearchResult result =
        branch_and_price({network, std::nullopt, Cost()}, FixedDesign{all, 0}, {}, run);
    REQUIRE(result.incumbent.objective == Approx(optimum->units()).margin(1e-4).epsilon(1e-9));
    with_unused +=
        design_of(network, routing::plan_of(result.incumbent)).satellites != all.satellites ? 1 : 0;
  }
  CHECK(with_unused > 10);
}

TEST_CASE("Farham's heuristics give plans, and claim nothing that they have not proved") {
  int feasible = 0;
  int planned = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    const Instance instance = testing::random_instance(seed, routed_problems[seed % 2]);
    const std::optional<Cost> optimum = testing::brute_force_optimum(instance);
    for (const Solver& heuristic : heuristics()) {
      const auto [solution, is_reserve] = solve_logged(heuristic, instance);
      if (!optimum) continue;
      ++feasible;
      REQUIRE(solution.status != Status::infeasible);
      REQUIRE(*solution.bound <= facility_variant().simple_bound(Network(instance)));
      if (!solution.has_plan()) continue;
      planned += is_reserve ? 0 : 1;
      REQUIRE(*solution.objective >= *optimum);
    }
  }
  // They need the reserve where a customer can be reached only by way of another.
  CHECK(planned > 0.8 * feasible);
}

TEST_CASE("Farham's heuristics are alike on any number of threads, and never worse than their start") {
  for (const Problem problem : routed_problems) {
    for (const testing::Case& known : testing::cases_of(problem)) {
      CAPTURE(known.name);
      const Solution best = solve(with(solve_pulse), known.instance);
      for (const Solver& heuristic : heuristics()) {
        const Solution solution = solve(heuristic, known.instance);
        CHECK(solution.has_plan());
        CHECK(solve(heuristic, known.instance, 3) == solution);
        CHECK(solve(heuristic, known.instance, 1, best).objective == best.objective);
      }
      CHECK(solve(with(solve_top_down_star), known.instance).objective <=
            solve(with(solve_bottom_up), known.instance).objective);
    }
  }
}

TEST_CASE("Farham's methods stop at any work limit with a valid bound") {
  const auto check_stops = [](const Solver& solver, Problem problem) {
    const testing::Case known = testing::cases_of(problem).front();
    Limits limits;
    for (limits.work = 0; *limits.work < 30'000'000; limits.work = 3 * *limits.work + 1000) {
      CAPTURE(known.name, *limits.work);
      const Solution solution = solve(solver, known.instance, 1, std::nullopt, limits);
      CHECK(solution.status != Status::infeasible);
      CHECK(solution.bound->units() <= known.optimum + 1e-4);
      CHECK(solve(solver, known.instance, 3, std::nullopt, limits) == solution);
    }
  };
  check_stops(with(solve_flptw), Problem::two_echelon_flptw);
  check_stops(with(solve_pulse), Problem::two_echelon_lrptw);
  for (const Solver& heuristic : heuristics()) check_stops(heuristic, Problem::two_echelon_lrptw);
}

}  // namespace
}  // namespace echelon::locationrouting
