#include "locationrouting/diagnosis.hpp"

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_instance.hpp"

namespace echelon::locationrouting {
namespace {

// On a line: the depot at 0, satellites at 10 and 40, and two customers of demand 6 at 15 and 20.
Instance line() {
  Instance instance;
  instance.problem = Problem::two_echelon_lrptw;
  instance.depots = {{{"D", Point{0, 0}}, Cost(), {}}};
  instance.satellites = {{{{"Near", Point{10, 0}}, Cost(), {}}, Time(), {}},
                         {{{"Far", Point{40, 0}}, Cost(), {}}, Time(), {}}};
  instance.customers.resize(2);
  for (int index = 0; index < 2; ++index) {
    instance.customers[index].id = index == 0 ? "A" : "B";
    instance.customers[index].position = Point{15.0 + 5 * index, 0};
    instance.customers[index].demand = Load::of(6);
  }
  return instance;
}

void expect(const Instance& instance, const std::string& words) {
  validate(instance);
  CHECK_THAT(explain_infeasibility(routing::Network(instance)).value_or("no reason"), Catch::Contains(words));
}

TEST_CASE("the diagnosis of location-routing names the numbers") {
  Instance instance = line();
  Satellite& near = instance.satellites[0];
  Satellite& far = instance.satellites[1];
  SECTION("freight is divisible, so small trucks will do") {
    instance.trucks.capacity = Load::of(1);
    expect(instance, "no reason");
  }
  SECTION("a van is too small") {
    instance.vans.capacity = Load::of(5);
    expect(instance, "demand 6 exceeds the van capacity 5");
  }
  SECTION("each satellite is too small") {
    near.capacity = far.capacity = Load::of(5);
    expect(instance, "demand 6 exceeds the largest satellite capacity 5");
  }
  SECTION("all satellites together are too small") {
    near.capacity = Load::of(7);
    far.capacity = Load::of(4);
    expect(instance, "total demand 12 exceeds the total satellite capacity 11");
  }
  SECTION("the depots are too small") {
    instance.depots[0].capacity = Load::of(10);
    expect(instance, "total demand 12 exceeds the total depot capacity 10");
  }
  SECTION("the satellite that trucks reach in time is too small") {
    near.capacity = Load::of(7);
    far.close = Time::of(39);
    expect(instance,
           "total demand is 12, but the depots and satellites that trucks can drive between in time have "
           "capacity for 7");
  }
  SECTION("trucks arrive after closing") {
    near.close = far.close = Time::of(9);
    expect(instance, "arrives at 10, but it closes at 9");
  }
  SECTION("trucks return after the horizon") {
    instance.horizon = Time::of(19);
    expect(instance, "is back at 20, but the horizon is 19");
  }
  SECTION("a window closes too soon") {
    instance.customers[1].window = Window{Time(), Time::of(9)};
    expect(instance, "its window closes at 9");
    expect(instance, "before 10");
  }
  SECTION("a van must return to its own satellite, though another closes later") {
    near.close = Time::of(19);
    far.close = Time::of(40);
    instance.customers[1].window = Window{Time(), Time::of(15)};
    expect(instance, "back at 20, but satellite \"Near\" closes at 19");
  }
  SECTION("a van returns after the horizon") {
    instance.horizon = Time::of(25);
    instance.customers[1].service = Time::of(6);
    expect(instance, "back at 26, but the horizon is 25");
  }
}

TEST_CASE("the diagnosis of location-routing blames no feasible instance, and most of the others") {
  int infeasible = 0;
  int blamed = 0;
  for (const Problem problem : {Problem::two_echelon_lrptw, Problem::lrptw, Problem::two_echelon_flptw}) {
    for (std::uint64_t seed = 0; seed < 500; ++seed) {
      CAPTURE(name_of(problem), seed);
      const Instance instance = testing::random_instance(seed, problem);
      const std::optional<std::string> reason = explain_infeasibility(routing::Network(instance));
      if (testing::brute_force_optimum(instance)) {
        REQUIRE(reason.value_or("").empty());
      } else {
        ++infeasible;
        if (reason) ++blamed;
      }
    }
  }
  CHECK(2 * blamed > infeasible);
}

}  // namespace
}  // namespace echelon::locationrouting
