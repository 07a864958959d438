#include "routing/plan.hpp"

#include <utility>

#include "base/errors.hpp"
#include "routing/hand_made.hpp"
#include "support/catch.hpp"

namespace echelon::routing {

using testing::ring;
using testing::street;

TEST_CASE("a network has a number wherever the instance has none") {
  const Instance instance = ring(3);
  const Network network(instance);
  CHECK(network.van_capacity() == Load::of(30));
  CHECK(network.truck_capacity() == Load::of(30));
  CHECK(network.close(0) == end_of_time);
  CHECK(network.has_road(0, 1));
  CHECK_FALSE(network.has_road(1, 0));
  CHECK_FALSE(network.has_road(1, 1));
}

TEST_CASE("a van waits for the truck that supplies it") {
  const Instance instance = street(2);
  const Network network(instance);
  const Plan plan{{{0, {0}}}, {{0, {0, 1}}}, {{0, no_truck}, {0, no_truck}}};
  const Solution solution = to_solution(network, plan);
  // The truck arrives at 30 and unloads for 10, and C1 is 5 away.
  CHECK(solution.vans[0].stops[0].start == Time::of(45));
  CHECK(solution.trucks[0].stops[0].load == Load::of(20));
  CHECK(solution.objective == Cost::of(50 + 60 + 25 + 20));
  CHECK_NOTHROW(verify(network, plan));
  CHECK(to_solution(network, to_plan(network, solution)) == solution);
}

TEST_CASE("the order of the vehicles in a plan does not show in its solution") {
  const Instance instance = street(2);
  const Network network(instance);
  const Plan plan{{{0, {0}}, {0, {0}}}, {{0, {0}}, {0, {1}}}, {{0, no_truck}, {1, no_truck}}};
  const Plan shuffled{{{0, {0}}, {0, {0}}}, {{0, {1}}, {0, {0}}}, {{1, no_truck}, {0, no_truck}}};
  CHECK(to_solution(network, plan) == to_solution(network, shuffled));
}

TEST_CASE("the latest departure respects windows, the horizon and missing roads") {
  const auto last_departure = [](const Instance& instance, const std::vector<int>& customers) {
    const Network network(instance);
    return latest_departure(network, {0, customers}, network.horizon());
  };
  Instance instance = street(2);
  instance.customers[1].window = Window{Time::of(50), Time::of(60)};
  // C2 is reached 5 + 2 + 5 after leaving, and the satellite 2 + 10 after that.
  CHECK(last_departure(instance, {0, 1}) == Time::of(48));
  instance.horizon = Time::of(70);
  CHECK(last_departure(instance, {0, 1}) == Time::of(46));
  instance.horizon = Time::of(61);
  CHECK_FALSE(last_departure(instance, {0, 1}).has_value());
  const Instance one_way = ring(6);
  CHECK_FALSE(last_departure(one_way, {5, 4, 3, 2, 1, 0}).has_value());
}

TEST_CASE("a pickup truck waits for its van, and a van with nothing to deliver waits for no truck") {
  Instance instance = street(1);
  instance.problem = Problem::pickup_delivery_vrptw;
  instance.customers[0].pickup = std::exchange(instance.customers[0].demand, Load());
  instance.customers[0].window = Window{Time::of(50), Time::of(60)};
  const Network network(instance);
  const Plan plan{{{0, {0}, TruckRole::pickup}}, {{0, {0}}}, {{no_truck, 0}}};
  const Solution solution = to_solution(network, plan);
  // The van leaves after the satellite's service of 10, serves C1 from 50 to 52 and drives back for 5.
  CHECK(solution.vans[0].departure == Time::of(10));
  CHECK(solution.trucks[0].stops[0].arrival == Time::of(57));
  CHECK_NOTHROW(verify(network, plan));
  CHECK(to_solution(network, to_plan(network, solution)) == solution);
}

TEST_CASE("a plan of ours that misses a customer is an internal error") {
  const Instance instance = street(2);
  CHECK_THROWS_AS(verify(Network(instance), {{{0, {0}}}, {{0, {0}}}, {{0, no_truck}, {0, no_truck}}}),
                  InternalError);
}

}  // namespace echelon::routing
