#include "io/instance_file.hpp"
#include "locationrouting/synchronized/diagnosis.hpp"
#include "locationrouting/synchronized/simple_bound.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_instance.hpp"

namespace echelon::locationrouting::synchronized {
namespace {

// On a line. From Near the freight leaves at 30 and reaches A at 45; from Far it leaves at 15 and reaches A
// at 40.
Instance line() {
  return io::parse_instance(R"({"format": "echelon-instance/1", "problem": "2e-malrps", "max_wait": 4,
    "trucks": {"garage": {"id": "G1", "x": 5, "y": 0}}, "vans": {"garage": {"id": "G2", "x": 12, "y": 0}},
    "depots": [{"id": "Near", "x": 0, "y": 0, "opening_cost": 100}, {"id": "Far", "x": -10, "y": 0, "opening_cost": 300}],
    "satellites": [{"id": "S", "x": 10, "y": 0, "service": 3, "opening_cost": 50}],
    "customers": [{"id": "A", "x": 15, "y": 0, "demand": 6, "window": [0, 40], "release": {"Near": 30, "Far": 2}},
                  {"id": "B", "x": 15, "y": 0, "demand": 2}]})",
                            "f")
      .instance;
}

void expect(const Instance& instance, const std::string& words) {
  CHECK_THAT(explain_infeasibility(routing::Network(instance)).value_or("no reason"), Catch::Contains(words));
  CHECK(testing::brute_force_optimum(instance).has_value() == (words == "no reason"));
}

TEST_CASE("the diagnosis of 2e-malrps names the numbers") {
  Instance instance = line();
  SECTION("the freight is just in time") { expect(instance, "no reason"); }
  SECTION("a window closes too soon") {
    instance.customers[0].window->close = Time::of(39);
    expect(instance,
           "\"A\": its window closes at 39, but its freight cannot arrive from any depot before 40");
  }
  SECTION("without max_wait a van waits for the service") {
    instance.max_wait.reset();
    expect(instance, "before 43");
  }
  SECTION("the van is late") {
    instance.vans.garage->position->x = 60;
    expect(instance, "before 55");
  }
  SECTION("the faster depot is too small") {
    instance.depots[1].capacity = Load::of(5);
    expect(instance, "before 45");
  }
  SECTION("each depot is too small") {
    instance.depots[0].capacity = instance.depots[1].capacity = Load::of(5);
    expect(instance, "demand 6 exceeds the largest depot capacity 5");
  }
  SECTION("all depots together are too small") {
    instance.depots[0].capacity = Load::of(1);
    instance.depots[1].capacity = Load::of(6);
    expect(instance, "total demand 8 exceeds the total depot capacity 7");
  }
  SECTION("a truck is too small") {
    instance.trucks.capacity = Load::of(5);
    expect(instance, "demand 6 exceeds the truck capacity 5");
  }
  SECTION("the service is longer than a truck may stay") {
    instance.max_wait = Time::of(2);
    expect(instance, "the shortest service is 3, but max_wait is 2");
  }
  SECTION("no truck is there before max_hold is over") {
    instance.customers[0].window.reset();
    instance.max_hold = Time::of(4);
    expect(instance,
           "\"B\": its freight waits at least 5 for a truck to come from the garage, but max_hold is 4");
  }
  SECTION("trucks return after the horizon") {
    instance.horizon = Time::of(42);
    expect(instance, "be back before 43, but the horizon is 42");
  }
  SECTION("a van returns after the horizon") {
    instance.horizon = Time::of(50);
    instance.customers[0].service = Time::of(8);
    expect(instance, "be back before 51, but the horizon is 50");
  }
}

TEST_CASE("the simple bound of 2e-malrps counts garages, and as many depots as the demand needs") {
  Instance instance = line();
  // A truck drives 5 + 10 + 5, and a van 2 + 5 + 0 + 3.
  CHECK(simple_bound(routing::Network(instance)) == Cost::of(100 + 50 + 20 + 10));
  instance.depots[0].capacity = instance.depots[1].capacity = Load::of(6);
  CHECK(simple_bound(routing::Network(instance)) == Cost::of(400 + 50 + 20 + 10));
}

TEST_CASE("the diagnosis and the simple bound of 2e-malrps agree with brute force") {
  int infeasible = 0;
  int blamed = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    const Instance instance = testing::random_instance(seed, Problem::malrps);
    const routing::Network network(instance);
    const std::optional<std::string> reason = explain_infeasibility(network);
    if (const std::optional<Cost> optimum = testing::brute_force_optimum(instance)) {
      REQUIRE(reason.value_or("").empty());
      REQUIRE(simple_bound(network) <= *optimum);
    } else {
      ++infeasible;
      if (reason) ++blamed;
    }
  }
  CHECK(3 * blamed > 2 * infeasible);
}

}  // namespace
}  // namespace echelon::locationrouting::synchronized
