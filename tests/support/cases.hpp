// The small instances of testdata/cases, with their known optima.
#pragma once

#include <fstream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "io/instance_file.hpp"

namespace echelon::testing {

struct Case {
  std::string name;
  Instance instance;
  double optimum = 0;  // to four decimals
};

// Never empty.
inline std::vector<Case> cases_of(Problem problem) {
  std::ifstream optima(ECHELON_TESTDATA "/cases/optima.csv");
  std::vector<Case> cases;
  for (std::string name, optimum; std::getline(optima, name, ',') && std::getline(optima, optimum);) {
    if (!name.starts_with(name_of(problem))) continue;
    Instance instance = io::read_instance(ECHELON_TESTDATA "/cases/" + name).instance;
    if (instance.problem == problem) cases.push_back({name, std::move(instance), std::stod(optimum)});
  }
  if (cases.empty()) throw std::runtime_error("no case of " + std::string(name_of(problem)));
  return cases;
}

}  // namespace echelon::testing
