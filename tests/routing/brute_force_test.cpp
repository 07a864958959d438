#include "support/brute_force.hpp"

#include <filesystem>
#include <fstream>
#include <string>

#include "io/instance_file.hpp"
#include "support/brute_force_by_vans.hpp"
#include "support/catch.hpp"
#include "support/random_instance.hpp"

namespace echelon::testing {

TEST_CASE("brute force finds the known optima of the cases") {
  const std::filesystem::path folder = std::filesystem::path(ECHELON_TESTDATA) / "cases";
  std::ifstream optima(folder / "optima.csv");
  int cases = 0;
  for (std::string line; std::getline(optima, line);) {
    if (!line.starts_with("2e-vrptw-") && !line.starts_with("mc-2e-vrptw-")) continue;
    CAPTURE(line);
    const std::size_t comma = line.find(',');
    const Instance instance = io::read_instance((folder / line.substr(0, comma)).string()).instance;
    CHECK(brute_force_optimum(instance).value().units() ==
          Approx(std::stod(line.substr(comma + 1))).epsilon(0).margin(1e-4));
    ++cases;
  }
  CHECK(cases == 28);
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

}  // namespace echelon::testing
