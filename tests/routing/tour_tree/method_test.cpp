#include "routing/tour_tree/method.hpp"

#include <string>

#include "base/random.hpp"
#include "model/checker.hpp"
#include "model/generator.hpp"
#include "routing/bpc/method.hpp"
#include "routing/hand_made.hpp"
#include "support/brute_force.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/random_instance.hpp"

namespace echelon::routing::tour_tree {
namespace {

// As `--set labeling=...` does.
Settings with_labeling(const char* name, Settings settings = {}) {
  for (const Parameter& parameter : settings.parameters()) {
    if (parameter.name == "labeling") parameter.set(name);
  }
  return settings;
}

Settings random_settings(std::uint64_t seed) {
  Random random(seed);
  return {.max_labels = random.chance(0.3) ? random.between(20, 200) : 100'000,
          .patience = random.below(20),
          .columns = random.below(5),
          .bound_labels = random.chance(0.4) ? 0 : 100'000,
          .strong_candidates = random.below(4)};
}

struct Outcome {
  Solution solution;
  std::string log;
};

Outcome run_method(const Instance& instance, const Settings& settings, const Limits& limits = {},
                   const std::optional<Solution>& initial = std::nullopt) {
  Outcome outcome;
  Run run(limits, 1, 0, [&](std::string_view line) { outcome.log += line; });
  outcome.solution = solve(instance, settings, initial, run);
  if (outcome.solution.has_plan())
    REQUIRE(check(instance, outcome.solution, Precision::exact).text().empty());
  return outcome;
}

// The plan must be the method's own.
void require_optimum(const Outcome& outcome, const std::optional<Cost>& optimum) {
  REQUIRE(name_of(outcome.solution.status) == (optimum ? "optimal" : "infeasible"));
  if (!optimum) return;
  REQUIRE(outcome.log.find("returning the one in reserve") == std::string::npos);
  REQUIRE(outcome.solution.bound->ticks() <= optimum->ticks());
  REQUIRE(proves_optimal(*outcome.solution.objective, *optimum));
}

TEST_CASE("tour-tree agrees with brute force under either labeling") {
  REQUIRE(with_labeling("bidirectional").labeling == Labeling::bidirectional);
  int branched = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const Instance instance = testing::random_instance(seed);
    const std::optional<Cost> optimum = testing::brute_force_optimum(instance);
    for (const char* labeling : {"depth-first", "bidirectional"}) {
      CAPTURE(seed, labeling);
      const Outcome outcome = run_method(instance, with_labeling(labeling));
      require_optimum(outcome, optimum);
      branched += outcome.solution.statistics.nodes > 1 ? 1 : 0;
      require_optimum(run_method(instance, with_labeling(labeling, random_settings(seed))), optimum);
    }
  }
  CHECK(branched > 20);
}

TEST_CASE("tour-tree agrees with bpc where trucks are small, and costs are of any size") {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    Random random(seed);
    Instance instance =
        generate_dellaert({.customers = 8, .category = static_cast<char>('a' + seed % 4), .seed = seed});
    instance.trucks.capacity = Load::of(random.between(40, 110));
    instance.trucks.fixed_cost = Cost::of(random.chance(0.5) ? 1e9 : 0);
    instance.vans.fixed_cost = Cost::of(random.chance(0.5) ? 1e7 : 0.001);
    Run run;
    const Solution reference = solve_bpc(truck_variant(), instance, {}, std::nullopt, run);
    REQUIRE(reference.status == Status::optimal);
    for (const char* labeling : {"depth-first", "bidirectional"}) {
      CAPTURE(seed, labeling);
      require_optimum(run_method(instance, with_labeling(labeling)), reference.objective);
    }
  }
}

TEST_CASE("tour-tree proves the cases with known optima") {
  for (const testing::Case& known : testing::cases_of(Problem::two_echelon_vrptw)) {
    for (const char* labeling : {"depth-first", "bidirectional"}) {
      CAPTURE(known.name, labeling);
      const Solution solution = run_method(known.instance, with_labeling(labeling)).solution;
      CHECK(solution.status == Status::optimal);
      CHECK(solution.objective->units() == Approx(known.optimum).margin(1e-4).epsilon(0));
    }
  }
}

TEST_CASE("tour-tree keeps a valid bound and its initial plan wherever it is stopped") {
  const testing::Case known = testing::cases_of(Problem::two_echelon_vrptw).front();
  const Solution best = run_method(known.instance, {}).solution;
  for (std::int64_t work = 1; work < 100'000'000; work *= 3) {
    CAPTURE(work);
    Limits limits;
    limits.work = work;
    CHECK(run_method(known.instance, {}, limits).solution.bound <= best.objective);
    CHECK(run_method(known.instance, {}, limits, best).solution.objective == best.objective);
  }
}

TEST_CASE("tour-tree drives one truck route as often as it takes") {
  // Each truck has room for one customer. A truck costs 50 + 60, and the vans 25 + 10, 25 + 20 and 25 + 30.
  Instance instance = testing::street(3);
  instance.trucks.capacity = Load::of(10);
  require_optimum(run_method(instance, {}), Cost::of(3 * 110 + 135));
}

TEST_CASE("tour-tree takes 64 customers, and leaves more to the heuristic") {
  // One truck for 50 + 2, and one van for 25 + 65.
  require_optimum(run_method(testing::ring(64), {}), Cost::of(142));
  Limits limits;
  limits.work = 1'000'000;
  CHECK(run_method(testing::street(65), {}, limits).log.find("too large") != std::string::npos);
}

TEST_CASE("tour-tree leaves an instance to the heuristic if it cannot list the truck routes") {
  Limits limits;
  limits.work = 10'000'000;
  const Outcome outcome = run_method(testing::cases_of(Problem::two_echelon_vrptw).front().instance,
                                     {.max_truck_routes = 1}, limits);
  CHECK(outcome.log.find("too large") != std::string::npos);
  CHECK(outcome.solution.has_plan());
}

}  // namespace
}  // namespace echelon::routing::tour_tree
