#include "support/brute_force.hpp"

#include <filesystem>
#include <fstream>
#include <string>

#include "io/instance_file.hpp"
#include "support/catch.hpp"

namespace echelon::testing {

TEST_CASE("brute force finds the known optima of the 2e-vrptw cases") {
  const std::filesystem::path folder = std::filesystem::path(ECHELON_TESTDATA) / "cases";
  std::ifstream optima(folder / "optima.csv");
  int cases = 0;
  for (std::string line; std::getline(optima, line);) {
    if (!line.starts_with("2e-vrptw-") || line.starts_with("2e-vrptw-spd")) continue;
    CAPTURE(line);
    const std::size_t comma = line.find(',');
    const Instance instance = io::read_instance((folder / line.substr(0, comma)).string()).instance;
    CHECK(brute_force_optimum(instance).value().units() ==
          Approx(std::stod(line.substr(comma + 1))).epsilon(0).margin(1e-4));
    ++cases;
  }
  CHECK(cases == 10);
}

}  // namespace echelon::testing
