#include "support/brute_force.hpp"

#include <filesystem>
#include <fstream>
#include <map>
#include <string>

#include "io/instance_file.hpp"
#include "model/edits.hpp"
#include "support/brute_force_by_vans.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/random_instance.hpp"

namespace echelon::testing {

TEST_CASE("brute force finds the known optima of the cases") {
  const std::filesystem::path folder = std::filesystem::path(ECHELON_TESTDATA) / "cases";
  std::ifstream optima(folder / "optima.csv");
  int cases = 0;
  for (std::string line; std::getline(optima, line);) {
    if (!line.starts_with("2e-vrptw-") && !line.starts_with("mc-2e-vrptw-")) continue;
    if (line.starts_with("mc-2e-vrptw-plain")) continue;  // these take seconds
    CAPTURE(line);
    const std::size_t comma = line.find(',');
    const Instance instance = io::read_instance((folder / line.substr(0, comma)).string()).instance;
    CHECK(brute_force_optimum(instance).value().units() ==
          Approx(std::stod(line.substr(comma + 1))).epsilon(0).margin(1e-4));
    ++cases;
  }
  CHECK(cases == 25);
}

TEST_CASE("a pickup truck waits for a van that waited for its delivery truck") {
  Instance instance = io::parse_instance(R"({"format": "echelon-instance/1", "problem": "2e-vrptw-spd",
    "trucks": {}, "vans": {"fixed_cost": 20}, "depots": [{"id": "D", "x": 0, "y": 0}],
    "satellites": [{"id": "S", "x": 10, "y": 0, "service": 5}],
    "customers": [{"id": "A", "x": 10, "y": 3, "demand": 1}, {"id": "B", "x": 10, "y": -3, "pickup": 1}]})",
                                         "f")
                          .instance;
  const auto optimum_by = [&](double horizon) {
    instance.horizon = Time::of(horizon);
    return brute_force_optimum(instance);
  };
  // One van leaves at 15 and is back at 27. A van for B alone leaves at 5 and is back at 11.
  CHECK(optimum_by(42) == Cost::of(72));
  CHECK(optimum_by(41) == Cost::of(92));
  CHECK(optimum_by(26) == Cost::of(92));
  CHECK_FALSE(optimum_by(25).has_value());
}

TEST_CASE("the two brute-force searches agree on 2e-vrptw") {
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_instance(seed);
    if (size_of(instance.customers) <= 6)
      CHECK(brute_force_by_vans(instance) == brute_force_optimum(instance));
  }
}

TEST_CASE("random instances with commodities or pickups are valid and mostly feasible") {
  for (const Problem problem : {Problem::multi_commodity_vrptw, Problem::pickup_delivery_vrptw}) {
    int feasible = 0;
    for (int seed = 0; seed < 100; ++seed) {
      const Instance instance = random_instance(seed, problem);
      validate(instance);
      if (brute_force_optimum(instance)) ++feasible;
    }
    CHECK(feasible >= 60);
    CHECK(feasible < 100);
  }
}

TEST_CASE("the horizon of a random instance with pickups often raises its cost") {
  int raised = 0;
  for (int seed = 0; seed < 100; ++seed) {
    Instance instance = random_instance(seed, Problem::pickup_delivery_vrptw);
    const std::optional<Cost> with_horizon = brute_force_optimum(instance);
    if (!instance.horizon || !with_horizon) continue;
    instance.horizon.reset();
    if (brute_force_optimum(instance).value() < *with_horizon) ++raised;
  }
  CHECK(raised >= 15);
}

TEST_CASE("brute force finds the known optima of the location-routing cases") {
  for (const Problem problem : {Problem::two_echelon_lrptw, Problem::two_echelon_flptw, Problem::lrptw}) {
    for (const Case& known : cases_of(problem)) {
      if (size_of(known.instance.customers) > 10) continue;  // these take seconds
      CAPTURE(known.name);
      CHECK(brute_force_optimum(known.instance).value().units() ==
            Approx(known.optimum).epsilon(0).margin(1e-4));
    }
  }
}

TEST_CASE("divisible freight takes an extra truck where the depots are small") {
  Instance instance = io::parse_instance(R"({"format": "echelon-instance/1", "problem": "2e-lrptw",
    "trucks": {"capacity": 10}, "vans": {},
    "depots": [{"id": "D", "x": -1, "y": 0, "opening_cost": 100}, {"id": "E", "x": 2, "y": 0}],
    "satellites": [{"id": "S", "x": 0, "y": 0}], "customers": [{"id": "A", "x": 0, "y": 0, "demand": 30}]})",
                                         "f")
                          .instance;
  const auto optimum_with_depots_of = [&](const char* capacity) {
    set_field(instance, "depots.capacity", capacity);
    return brute_force_optimum(instance);
  };
  // A trip costs 2 from D and 4 from E.
  CHECK(optimum_with_depots_of("30") == Cost::of(3 * 4));
  CHECK(optimum_with_depots_of("20") == Cost::of(100 + 2 * 2 + 4));
  CHECK(optimum_with_depots_of("15") == Cost::of(100 + 2 * 2 + 2 * 4));
  CHECK_FALSE(optimum_with_depots_of("14.9").has_value());
}

TEST_CASE("random location-routing instances are valid and mostly feasible, and each limit often binds") {
  const Problem problem = GENERATE(Problem::two_echelon_lrptw, Problem::two_echelon_flptw, Problem::lrptw);
  int feasible = 0;
  std::map<std::string, int> binding = {{"satellites.capacity", 0}, {"satellites.close", 0}, {"horizon", 0}};
  if (rules_of(problem).has_trucks()) binding.insert({{"depots.capacity", 0}, {"trucks.capacity", 0}});
  for (int seed = 0; seed < 200; ++seed) {
    const Instance instance = random_instance(seed, problem);
    validate(instance);
    const std::optional<Cost> optimum = brute_force_optimum(instance);
    if (!optimum) continue;
    ++feasible;
    for (auto& [key, count] : binding) {
      Instance relaxed = instance;
      set_field(relaxed, key, "none");
      if (brute_force_optimum(relaxed).value() < *optimum) ++count;
    }
  }
  CAPTURE(name_of(problem));
  CHECK(feasible >= 100);
  CHECK(feasible <= 180);
  for (const auto& entry : binding) {
    CAPTURE(entry.first);
    CHECK(entry.second >= 3);
  }
}

TEST_CASE("brute force finds the known optima of the 2e-malrps cases") {
  for (const Case& known : cases_of(Problem::malrps)) {
    CAPTURE(known.name);
    CHECK(brute_force_optimum(known.instance) == Cost::of(known.optimum));
  }
}

TEST_CASE("random 2e-malrps instances are valid and mostly feasible, and each limit often binds") {
  int feasible = 0;
  std::map<std::string, int> binding = {{"max_wait", 0},        {"max_hold", 0},
                                        {"horizon", 0},         {"depots.capacity", 0},
                                        {"trucks.capacity", 0}, {"customers.release", 0}};
  for (int seed = 0; seed < 200; ++seed) {
    const Instance instance = random_instance(seed, Problem::malrps);
    validate(instance);
    const std::optional<Cost> optimum = brute_force_optimum(instance);
    if (!optimum) continue;
    ++feasible;
    for (auto& [key, count] : binding) {
      Instance relaxed = instance;
      set_field(relaxed, key, "none");
      if (relaxed == instance) continue;
      if (brute_force_optimum(relaxed).value_or(*optimum) < *optimum) ++count;
    }
  }
  CHECK(feasible >= 120);
  CHECK(feasible <= 180);
  CHECK(binding["max_wait"] >= 20);
  for (const auto& entry : binding) {
    CAPTURE(entry.first);
    CHECK(entry.second >= 3);
  }
}

}  // namespace echelon::testing
