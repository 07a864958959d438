#include "routing/diagnosis.hpp"

#include <initializer_list>
#include <string>

#include "routing/hand_made.hpp"
#include "routing/simple_bound.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_instance.hpp"

namespace echelon::routing {
namespace {

using testing::ring;
using testing::street;

void check_explanation(const Instance& instance, std::initializer_list<const char*> parts) {
  const std::string explanation = explain_infeasibility(Network(instance)).value_or("none");
  for (const char* part : parts) {
    CAPTURE(explanation, part);
    CHECK(explanation.find(part) != std::string::npos);
  }
}

}  // namespace

TEST_CASE("a demand above a capacity is named with both numbers") {
  Instance instance = street(2);
  instance.customers[1].demand = Load::of(60);
  check_explanation(instance, {"C2", "demand 60", "van capacity 50", "vans.capacity"});
  instance.vans.capacity.reset();
  instance.trucks.capacity = Load::of(55);
  check_explanation(instance, {"C2", "demand 60", "truck capacity 55", "trucks.capacity"});
}

TEST_CASE("a window out of reach is named with the earliest arrival") {
  Instance instance = street(2);
  // 30 by truck, 10 to unload, 10 by van.
  instance.customers[1].window = Window{Time(), Time::of(49.5)};
  check_explanation(instance, {"C2", "closes at 49.5", "before 50"});
  instance.customers[1].window->close = Time::of(50);
  CHECK_FALSE(explain_infeasibility(Network(instance)).has_value());
}

TEST_CASE("a horizon that a truck or a van cannot keep is named") {
  Instance instance = street(2);
  instance.horizon = Time::of(69);
  check_explanation(instance, {"no truck", "before 70", "horizon is 69"});
  instance.horizon = Time::of(100);
  instance.customers[1].window = Window{Time::of(90), Time::of(95)};
  check_explanation(instance, {"C2", "no van", "before 102", "horizon is 100"});
}

TEST_CASE("a pickup above a capacity is named with both numbers") {
  Instance instance = street(2);
  instance.problem = Problem::pickup_delivery_vrptw;
  instance.customers[1].pickup = Load::of(60);
  check_explanation(instance, {"C2", "pickup 60", "van capacity 50"});
  instance.vans.capacity.reset();
  instance.trucks.capacity = Load::of(55);
  check_explanation(instance, {"C2", "pickup 60", "truck capacity 55"});
}

TEST_CASE("a pickup that cannot reach a depot by the horizon is named") {
  Instance instance = street(2);
  instance.problem = Problem::pickup_delivery_vrptw;
  instance.customers[1].pickup = Load::of(5);
  // The van leaves at 40 and is back at 62. Loading takes 10 and the way home 30.
  instance.horizon = Time::of(101);
  check_explanation(instance, {"C2", "pickup cannot reach a depot", "before 102", "horizon is 101"});
  // Without a demand its van waits for no truck.
  instance.customers[1].demand = Load();
  CHECK_FALSE(explain_infeasibility(Network(instance)).has_value());
}

TEST_CASE("a customer that its own depot cannot supply in time is named with the depot") {
  Instance instance = street(2);
  instance.problem = Problem::multi_commodity_vrptw;
  instance.depots.push_back(instance.depots[0]);
  instance.depots[1].id = "D2";
  instance.depots[1].position = Point{-20, 0};
  instance.customers[0].depot = 0;
  instance.customers[1].depot = 1;
  // 50 by truck, 10 to unload, 10 by van.
  instance.customers[1].window = Window{Time(), Time::of(69)};
  check_explanation(instance, {"C2", "D2", "closes at 69", "before 70"});
  instance.customers[1].window.reset();
  instance.horizon = Time::of(109);
  check_explanation(instance, {"C2", "D2", "before 110", "horizon is 109"});
  instance.customers[1].depot = 0;
  CHECK_FALSE(explain_infeasibility(Network(instance)).has_value());
}

TEST_CASE("missing roads are blamed only if no detour exists") {
  Instance instance = ring(3);
  CHECK_FALSE(explain_infeasibility(Network(instance)).has_value());
  instance.matrix->set(instance.customer_site(2), instance.satellite_site(0), std::nullopt);
  check_explanation(instance, {"C1", "no roads lead from it back"});
  instance.matrix->set(instance.satellite_site(0), instance.customer_site(0), std::nullopt);
  check_explanation(instance, {"C1", "no roads lead to it"});
  instance.matrix->set(instance.satellite_site(0), Instance::depot_site(0), std::nullopt);
  check_explanation(instance, {"from a depot to a satellite and back"});
}

TEST_CASE("the simple bound is tight where there is no choice") {
  // Two vehicles, two roads for the truck and four for the van.
  Instance instance = ring(3);
  CHECK(simple_bound(Network(instance)) == Cost::of(50 + 25 + 2 + 4));
  // A pickup takes a truck of its own.
  instance.problem = Problem::pickup_delivery_vrptw;
  instance.customers[0].pickup = Load::of(1);
  CHECK(simple_bound(Network(instance)) == Cost::of(2 * (50 + 2) + 25 + 4));
}

TEST_CASE("neither the diagnosis nor the simple bound contradicts brute force") {
  const Problem problem =
      GENERATE(Problem::two_echelon_vrptw, Problem::multi_commodity_vrptw, Problem::pickup_delivery_vrptw);
  int explained = 0;
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(name_of(problem), seed);
    const Instance instance = testing::random_instance(seed, problem);
    validate(instance);
    const Network network(instance);
    const std::optional<Cost> optimum = testing::brute_force_optimum(instance);
    if (explain_infeasibility(network)) {
      CHECK_FALSE(optimum.has_value());
      ++explained;
    } else if (optimum) {
      CHECK(simple_bound(network) <= *optimum);
    }
  }
  CHECK(explained > 20);
}

}  // namespace echelon::routing
