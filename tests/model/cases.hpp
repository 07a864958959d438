// The instances of testdata/cases and the reference solution of each problem.
#pragma once

#include <algorithm>
#include <filesystem>
#include <string>
#include <vector>

#include "base/errors.hpp"
#include "io/instance_file.hpp"
#include "io/solution_json.hpp"

namespace echelon {

struct Case {
  explicit Case(std::string_view problem)
      : name(std::string(problem) + "-plain-1.json"),
        instance(io::read_instance(ECHELON_TESTDATA "/cases/" + name).instance),
        solution(io::read_solution(ECHELON_TESTDATA "/cases/solutions/" + name, instance)) {}

  std::string name;
  Instance instance;
  Solution solution;
};

inline std::vector<std::string> files_in(const std::string& folder, std::string_view extension) {
  std::vector<std::string> paths;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().extension() == extension) paths.push_back(entry.path().string());
  }
  std::sort(paths.begin(), paths.end());
  return paths;
}

// The part of the action's InputError that equals `expected`, or else all of it, so a failed test shows it.
std::string refusal(const auto& action, const std::string& expected) {
  try {
    static_cast<void>(action());
  } catch (const InputError& error) {
    const std::string message = error.what();
    return message.find(expected) == std::string::npos ? message : expected;
  }
  return "accepted";
}

}  // namespace echelon

#define CHECK_REFUSED(expression, expected) CHECK(refusal([&] { return expression; }, expected) == (expected))
