#include <array>

#include "base/random.hpp"
#include "locationrouting/synchronized/variant.hpp"
#include "locationrouting/variant.hpp"
#include "model/checker.hpp"
#include "routing/bpc/method.hpp"
#include "support/brute_force.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/random_instance.hpp"

namespace echelon::locationrouting {
namespace {

constexpr std::array problems = {Problem::two_echelon_lrptw, Problem::lrptw, Problem::two_echelon_flptw,
                                 Problem::malrps};

Solution solve(const Instance& instance, const routing::BpcSettings& settings, int threads = 1,
               const std::optional<Solution>& initial = std::nullopt) {
  Run run({}, threads);
  Solution solution =
      solve_bpc(instance.problem == Problem::malrps ? synchronized::variant() : facility_variant(), instance,
                settings, initial, run);
  if (solution.has_plan()) REQUIRE(check(instance, solution, Precision::exact).text().empty());
  return solution;
}

TEST_CASE("bpc agrees with brute force on location-routing, whichever speed-ups are on") {
  for (std::uint64_t seed = 0; seed < 720; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = testing::random_instance(seed, problems[seed % problems.size()]);
    const std::optional<Cost> optimum = testing::brute_force_optimum(instance);
    const routing::BpcSettings shuffled{.heuristic_effort = 0.01 * random.below(2),
                                        .head_start = random.below(30),
                                        .ng_size = random.below(4),
                                        .long_route = 5.0 * random.below(2),
                                        .enumeration_labels = random.below(2) * random.below(300),
                                        .strong_candidates = random.below(4)};
    for (const routing::BpcSettings& settings : {routing::BpcSettings{.heuristic_effort = 0}, shuffled}) {
      const Solution solution = solve(instance, settings);
      REQUIRE(name_of(solution.status) == (optimum ? "optimal" : "infeasible"));
      if (!optimum) continue;
      REQUIRE(solution.bound->ticks() <= optimum->ticks());
      REQUIRE(proves_optimal(*solution.objective, *optimum));
    }
  }
}

TEST_CASE("with too many trips to list, the bound of 2e-malrps stays valid") {
  int open_gaps = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    const Instance instance = testing::random_instance(seed, Problem::malrps);
    const std::optional<Cost> optimum = testing::brute_force_optimum(instance);
    if (!optimum) continue;
    const Solution solution =
        solve(instance, {.heuristic_effort = 0, .max_truck_routes = 1 + static_cast<int>(seed % 2)});
    REQUIRE(solution.bound <= optimum);
    open_gaps += solution.status == Status::optimal ? 0 : 1;
  }
  CHECK(open_gaps > 0);
}

TEST_CASE("bpc proves the location-routing cases, alike on any number of threads and from its own plan") {
  for (const Problem problem : problems) {
    for (const testing::Case& known : testing::cases_of(problem)) {
      CAPTURE(known.name);
      const Solution solution = solve(known.instance, {});
      CHECK(solution.status == Status::optimal);
      CHECK(solution.objective->units() == Approx(known.optimum).margin(1e-4).epsilon(0));
      CHECK(solve(known.instance, {}, 3) == solution);
      CHECK(solve(known.instance, {.heuristic_effort = 0}, 1, solution).objective == solution.objective);
    }
  }
}

}  // namespace
}  // namespace echelon::locationrouting
