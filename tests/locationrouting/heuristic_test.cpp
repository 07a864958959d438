#include "locationrouting/heuristic/heuristic.hpp"

#include <array>

#include "base/random.hpp"
#include "locationrouting/heuristic/facility_tariff.hpp"
#include "locationrouting/simple_bound.hpp"
#include "support/brute_force.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/random_instance.hpp"

namespace echelon::locationrouting {
namespace {

constexpr std::array problems = {Problem::two_echelon_lrptw, Problem::lrptw, Problem::two_echelon_flptw};

// Verifies every plan that the search reports.
std::optional<Plan> search(const Network& network, std::int64_t work,
                           std::optional<Plan> start = std::nullopt, int threads = 1) {
  WorkClock clock;
  const auto report = [&](const Plan& plan) { verify(network, plan); };
  std::optional<Plan> plan =
      locationrouting::search_plans(network, {work, 1, std::move(start), report}, Workers(threads), clock);
  if (plan) report(*plan);
  return plan;
}

TEST_CASE(
    "the heuristic and the simple bound enclose the optimum of brute force, which the heuristic mostly "
    "finds") {
  int feasible = 0;
  int optimal = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    const Instance instance = testing::random_instance(seed, problems[seed % problems.size()]);
    const Network network(instance);
    const std::optional<Cost> optimum = testing::brute_force_optimum(instance);
    const std::optional<Plan> plan = search(network, 4'000'000);
    CHECK(plan.has_value() == optimum.has_value());
    if (!optimum || !plan) continue;
    REQUIRE(locationrouting::simple_bound(network).ticks() <= optimum->ticks());
    REQUIRE(cost_of(network, *plan).ticks() >= optimum->ticks());
    ++feasible;
    if (cost_of(network, *plan) == *optimum) ++optimal;
  }
  CHECK(optimal >= 0.97 * feasible);
}

TEST_CASE(
    "the heuristic comes within a percent on the location-routing cases, alike on any number of threads") {
  for (const Problem problem : problems) {
    for (const testing::Case& known : testing::cases_of(problem)) {
      CAPTURE(known.name);
      const Network network(known.instance);
      const Plan plan = search(network, 20'000'000).value();
      CHECK(cost_of(network, plan).units() <= 1.01 * known.optimum);
      CHECK(to_solution(network, search(network, 20'000'000, std::nullopt, 3).value()) ==
            to_solution(network, plan));
      CHECK(cost_of(network, search(network, 1000, plan).value()) <= cost_of(network, plan));
    }
  }
}

TEST_CASE("a bill is what the plan costs beyond its vans") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    const Instance instance = testing::random_instance(seed, Problem::two_echelon_lrptw);
    const Network network(instance);
    std::optional<Plan> plan = search(network, 300'000);
    if (!plan) continue;
    const FacilityTariff tariff(ShuttleTable(network), {std::vector<bool>(network.depot_count(), true),
                                                        std::vector<bool>(network.satellite_count(), true)});
    const std::vector<Usage> usage = usage_of(network, *plan);
    const routing::Bill bill = tariff.bill(usage);
    REQUIRE(bill.overload == Load());
    plan->trucks = tariff.trucks(usage);
    verify(network, *plan);
    Cost vans;
    for (const routing::VanRoute& van : plan->vans) vans += cost_of(network, van);
    REQUIRE(cost_of(network, *plan) == vans + bill.cost);
  }
}

TEST_CASE("many facilities get a first plan without any work, and few of them stay open") {
  Random random(1);
  const auto site = [&](const std::string& id) {
    return Site{id, Point{100 * random.uniform(), 100 * random.uniform()}};
  };
  Instance instance;
  instance.problem = Problem::two_echelon_lrptw;
  instance.trucks.capacity = Load::of(200);
  instance.vans.capacity = Load::of(50);
  for (int index = 0; index < 30; ++index)
    instance.depots.push_back({site("D" + std::to_string(index)), Cost::of(2000), Load::of(1000)});
  for (int index = 0; index < 60; ++index)
    instance.satellites.push_back(
        {{site("S" + std::to_string(index)), Cost::of(1000), Load::of(400)}, Time(), {}});
  instance.customers.resize(200);
  for (int index = 0; index < 200; ++index) {
    static_cast<Site&>(instance.customers[index]) = site("C" + std::to_string(index));
    instance.customers[index].demand = Load::of(10);
  }
  validate(instance);
  const Network network(instance);
  CHECK(search(network, 0).has_value());

  // The demand of 2000 fills two depots and five satellites, and one more costs more than it can save.
  const Design design = design_of(network, search(network, 200'000'000).value());
  CHECK(std::count(design.depots.begin(), design.depots.end(), true) == 2);
  CHECK(std::count(design.satellites.begin(), design.satellites.end(), true) == 5);
}

}  // namespace
}  // namespace echelon::locationrouting
