// Echelon as a library: read, solve, check, write. examples/solve_file.cpp uses all four.
//
// Functions throw InputError for a wrong call or unreadable input, and InternalError for a fault of ours. An
// infeasible instance is no error: it is a Solution with that status and an explanation. Nothing here keeps
// state between calls.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/errors.hpp"
#include "base/limits.hpp"
#include "io/instance_file.hpp"
#include "io/solution_json.hpp"
#include "model/checker.hpp"
#include "model/instance.hpp"
#include "model/solution.hpp"

namespace echelon {

using io::read_instance;
using io::read_solution;

inline constexpr int max_threads = 1024;

struct SolveOptions {
  std::string method;                                           // empty for the problem's default
  std::vector<std::pair<std::string, std::string>> parameters;  // of the method: name and value
  Limits limits;                                                // they count from the call
  int threads = 1;                                              // changes the time, never the result
  std::uint64_t seed = 0;
  std::optional<Solution> initial;                 // a plan to start from
  std::function<void(std::string_view line)> log;  // called from any thread, one at a time
};

// A plan that comes back has passed the checker, and the bound is valid whatever stopped the run.
[[nodiscard]] Solution solve(const Instance& instance, const SolveOptions& options = {});

// How far the bound lies below the objective, in percent of it. Nothing if either is missing.
[[nodiscard]] std::optional<double> gap_percent(const Solution& solution);

// Both write JSON, whole or not at all. The path "-" is standard output.
void write_instance(const std::string& path, const Instance& instance);
void write_solution(const std::string& path, const Instance& instance, const Solution& solution);

[[nodiscard]] std::string_view version();

}  // namespace echelon
