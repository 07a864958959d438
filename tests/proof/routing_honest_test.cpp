// What `bpc` writes, the verifier accepts.
#include <set>
#include <sstream>

#include "base/random.hpp"
#include "model/generator.hpp"
#include "proof/routing_fixtures.hpp"
#include "support/brute_force.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"

namespace echelon::testing {
namespace {

// The certificate must prove just what the solution says.
void require_proof(const Instance& instance, const Certified& certified) {
  const Verdict verdict = verify_text(instance, certified.text);
  const Solution& solution = certified.solution;
  const auto text = [](const std::optional<Cost>& cost) { return cost ? cost->text() : "none"; };
  INFO(certified.text);
  REQUIRE_THAT(verdict.rejection, Catch::Matchers::Equals(""));
  REQUIRE(verdict.bound.value_or("none") == text(solution.bound));
  REQUIRE(verdict.objective.value_or("none") == text(solution.objective));
  REQUIRE((verdict.claim == Verdict::Claim::optimal) == (solution.status == Status::optimal));
  REQUIRE((verdict.claim == Verdict::Claim::infeasible) == (solution.status == Status::infeasible));
}

routing::BpcSettings random_settings(std::uint64_t seed) {
  Random random(seed);
  return {.heuristic_effort = random.chance(0.3) ? 1e-6 : 0,
          .quick_pricing = random.chance(0.5),
          .head_start = random.below(30),
          .ng_size = random.below(4),
          .max_ng_size = random.below(6),
          .visit_cuts = random.chance(0.5),
          .packing_cuts = random.chance(0.5),
          .capacity_cuts = random.chance(0.5),
          .rank1_size = random.between(2, 5),
          .long_route = random.chance(0.5) ? 0.0 : 5.0,
          .enumeration_labels = random.chance(0.5) ? 0 : random.between(1, 300),
          .strong_candidates = random.below(4),
          .guess_gap = random.chance(0.5) ? 1e-6 : 0,
          .guess_nodes = 1,
          .lanes = random.between(1, 3)};
}

// Without packing cuts, a few instances take thousands of conflicts.
Limits ample_work() {
  Limits limits;
  limits.work = 50'000'000;
  return limits;
}

TEST_CASE("a certificate proves the optimum of brute force, and these use every rule") {
  std::set<std::string> words;
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_certified_instance(seed);
    const std::optional<Cost> optimum = brute_force_optimum(instance);
    const Certified by_default = certify(instance);
    REQUIRE(name_of(by_default.solution.status) == (optimum ? "optimal" : "infeasible"));
    for (const Certified& certified : {by_default, certify(instance, random_settings(seed), ample_work())}) {
      require_proof(instance, certified);
      if (optimum) REQUIRE(certified.solution.bound->ticks() <= optimum->ticks());
      std::istringstream text(certified.text);
      for (std::string word; text >> word;) {
        if (word.front() >= 'a') words.insert(word);
      }
    }
  }
  for (const char* word : {"infeasible", "reduce", "enumerate", "count", "service", "arc", "pair", "capacity",
                           "rank-1", "fleet", "visit", "supply", "packing", "flow", "last-truck", "depot",
                           "van-conflict", "demand-conflict", "overload"}) {
    CAPTURE(word);
    CHECK(words.contains(word));
  }
}

TEST_CASE("the cases with known optima have certificates") {
  for (const Problem problem : certified_problems) {
    for (const Case& known : cases_of(problem)) {
      CAPTURE(known.name);
      const Certified certified = certify(known.instance, {});
      require_proof(known.instance, certified);
      CHECK(certified.solution.status == Status::optimal);
      CHECK(certified.solution.objective->units() == Approx(known.optimum).margin(1e-4).epsilon(0));
    }
  }
}

TEST_CASE("a run that is stopped early proves its bound") {
  int partial = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Instance instance = random_certified_instance(seed);
    for (std::int64_t work = 100; work < 3'000'000; work *= 3) {
      CAPTURE(seed, work);
      Limits limits;
      limits.work = work;
      const Certified certified = certify(instance, random_settings(seed), limits);
      require_proof(instance, certified);
      const Status status = certified.solution.status;
      if (status == Status::optimal || status == Status::infeasible) break;
      partial += certified.solution.bound > Cost() ? 1 : 0;
    }
  }
  CHECK(partial > 100);
}

TEST_CASE("stand-ins for truck routes and a requested gap have certificates too") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_certified_instance(seed);
    require_proof(instance, certify(instance, {.heuristic_effort = 0, .max_truck_routes = 1}, ample_work()));
    Limits limits = ample_work();
    limits.gap_percent = 5;
    require_proof(instance, certify(instance, random_settings(seed), limits));
  }
}

TEST_CASE("the certificate is the same on any number of threads") {
  const Instance instance = generate_dellaert({.depots = 2, .satellites = 3, .customers = 25});
  const Certified alone = certify(instance);
  require_proof(instance, alone);
  CHECK(alone.solution.statistics.nodes > 4);
  CHECK(certify(instance, {.heuristic_effort = 0}, {}, 2).text == alone.text);
}

TEST_CASE("an instance without customers has a certificate") {
  Instance instance = generate_dellaert({.depots = 1, .satellites = 1, .customers = 1});
  instance.customers.clear();
  const Certified certified = certify(instance);
  require_proof(instance, certified);
  CHECK(certified.solution.status == Status::optimal);
}

}  // namespace
}  // namespace echelon::testing
