#include <array>
#include <functional>
#include <vector>

#include "base/random.hpp"
#include "locationrouting/path_model/method.hpp"
#include "locationrouting/pulse/method.hpp"
#include "locationrouting/top_down/method.hpp"
#include "locationrouting/variant.hpp"
#include "model/checker.hpp"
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

TEST_CASE("Farham's heuristics give plans, and claim nothing that they have not proved") {
  int feasible = 0;
  int planned = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    const Instance instance = testing::random_instance(seed, routed_problems[seed % 2]);
    const std::optional<Cost> optimum = testing::brute_force_optimum(instance);
    for (const Solver& heuristic : heuristics()) {
      const Solution solution = solve(heuristic, instance);
      if (!optimum) continue;
      ++feasible;
      REQUIRE(solution.status != Status::infeasible);
      REQUIRE(*solution.bound <= facility_variant().simple_bound(Network(instance)));
      if (!solution.has_plan()) continue;
      ++planned;
      REQUIRE(*solution.objective >= *optimum);
    }
  }
  // They fail where a customer can be reached only by way of another.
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
