#include "model/derivation.hpp"

#include <set>

#include "model/cases.hpp"
#include "model/generator.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"

namespace echelon {
namespace {

Instance derived(Instance instance, Problem problem, std::uint64_t seed) {
  CHECK(derive(instance, problem, seed).empty());
  validate(instance);
  return instance;
}

// By way of the satellite, the customer is 25, 35 and 45 from the three depots.
Instance three_depots(int window_end) {
  const std::string rows = "0 5 0 " + std::to_string(window_end) + " 20 0\n0 0 10\n10 0 0\n20 0 0\n30 0 0\n";
  return io::parse_instance(rows, "f").instance;
}

std::set<int> depots_drawn(const Instance& city) {
  std::set<int> depots;
  for (int seed = 0; seed < 40; ++seed)
    depots.insert(derived(city, Problem::multi_commodity_vrptw, seed).customers[0].depot.value());
  return depots;
}

TEST_CASE("a depot is drawn among those that serve the customer in time") {
  CHECK(depots_drawn(three_depots(34)) == std::set{0});
  CHECK(depots_drawn(three_depots(35)) == std::set{0, 1});
  Instance city = three_depots(45);
  CHECK(depots_drawn(city) == std::set{0, 1, 2});
  city.horizon = Time::of(50);
  CHECK(depots_drawn(city) == std::set{0, 1});
}

TEST_CASE("a customer that no depot serves in time is named") {
  Instance city = three_depots(24);
  CHECK_THAT(derive(city, Problem::multi_commodity_vrptw, 1).at(0), Catch::Contains("customer \"C1\""));
  CHECK_NOTHROW(validate(city));
}

TEST_CASE("every second demand becomes a pickup") {
  const Instance city = generate_dellaert({});
  const Instance variant = derived(city, Problem::pickup_delivery_vrptw, 1);
  for (int index = 0; index < size_of(city.customers); ++index) {
    const Load freight = city.customers[index].demand;
    CHECK(variant.customers[index].demand == (index % 2 == 0 ? freight : Load()));
    CHECK(variant.customers[index].pickup == (index % 2 == 0 ? Load() : freight));
  }
}

// Fleets are unlimited, so it is enough that each customer can be served alone.
TEST_CASE("instances derived from generated cities are feasible") {
  for (const Problem problem : {Problem::multi_commodity_vrptw, Problem::pickup_delivery_vrptw}) {
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
      const char category = static_cast<char>('a' + seed % 4);
      const Instance instance = derived(generate_dellaert({6, 2, 50, category, seed}), problem, seed);
      for (const Customer& customer : instance.customers) {
        Instance alone = instance;
        alone.customers = {customer};
        CHECK(testing::brute_force_optimum(alone).has_value());
      }
    }
  }
}

TEST_CASE("a depot holds the whole demand and a satellite half of it, rounded up") {
  const auto rows = [](int demand) {
    return "0 1 0 99 20 0\n0 2 0 99 20 0\n0 3 0 99 " + std::to_string(demand) +
           " 0\n0 0 10\n1 0 10\n2 0 10\n9 0 0\n";
  };
  const Instance in_tens = derived(io::parse_instance(rows(10), "f").instance, Problem::two_echelon_lrptw, 1);
  CHECK(in_tens.depots[0].opening_cost == Cost::of(500));
  CHECK(in_tens.depots[0].capacity == Load::of(50));
  CHECK(in_tens.satellites[2].opening_cost == Cost::of(250));
  CHECK(in_tens.satellites[2].capacity == Load::of(30));
  CHECK(in_tens.satellites[2].service == Time());
  const Instance varied = derived(io::parse_instance(rows(7), "f").instance, Problem::lrptw, 1);
  CHECK(varied.depots.empty());
  CHECK(varied.satellites[0].capacity == Load::of(25));
}

TEST_CASE("satellites grow where the windows leave the customers no choice") {
  Instance city = io::parse_instance("0 1 0 5 20 0\n0 2 0 5 20 0\n0 0 10\n50 0 10\n9 0 0\n", "f").instance;
  Instance late = city;
  CHECK_THAT(derive(city, Problem::two_echelon_flptw, 1).at(0), Catch::Contains("capacity 40 instead of 20"));
  late.customers[1].window->close = Time::of(1);
  CHECK_THAT(derive(late, Problem::lrptw, 1).at(0), Catch::Contains("no satellite serves customer \"C2\""));
}

TEST_CASE("location-routing instances derived from generated cities are feasible") {
  for (const Problem problem : {Problem::two_echelon_lrptw, Problem::two_echelon_flptw, Problem::lrptw}) {
    for (int seed = 0; seed < 84; ++seed) {
      CAPTURE(seed);
      Instance instance = generate_dellaert({2, 1 + seed % 3, 1 + seed % 7, static_cast<char>('a' + seed % 4),
                                             static_cast<std::uint64_t>(seed)});
      derive(instance, problem, 1);
      validate(instance);
      CHECK(testing::brute_force_optimum(instance).has_value());
    }
  }
}

TEST_CASE("a derived 2e-malrps has garages and releases, and is feasible") {
  for (int seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Instance instance =
        generate_dellaert({1 + seed % 3, 1 + seed / 3 % 3, 1 + seed % 7, static_cast<char>('a' + seed % 4),
                           static_cast<std::uint64_t>(seed)});
    derive(instance, Problem::malrps, seed);
    validate(instance);
    CHECK(instance.site_count() == instance.customer_site(size_of(instance.customers)) + 2);
    CHECK(instance.customers[0].release.size() == instance.depots.size());
    CHECK(instance.max_wait == Time::of(4));
    CHECK(testing::brute_force_optimum(instance).has_value());
  }
}

TEST_CASE("a derived 2e-malrps needs coordinates, and keeps ids unique") {
  Instance city = generate_dellaert({});
  city.customers[0].id = "G1";
  CHECK(derived(city, Problem::malrps, 1).trucks.garage->id == "G1'");
  CHECK_FALSE(derived(city, Problem::malrps, 1) == derived(city, Problem::malrps, 2));
  city.matrix = RoadMatrix(city.site_count());
  CHECK_REFUSED(derive(city, Problem::malrps, 1), "derived from coordinates");
}

TEST_CASE("only some problems can be derived") {
  Instance city = generate_dellaert({});
  CHECK(derived(city, Problem::two_echelon_vrptw, 1) == city);
  CHECK_REFUSED(derive(city, Problem::stochastic_travel, 1), "no generator for 2e-malrpstt");
}

}  // namespace
}  // namespace echelon
