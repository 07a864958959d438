// Echelon as a library: read, solve, check, write. examples/solve_file.cpp uses all four. For LPs and MIPs,
// see engine.hpp.
//
// Functions throw InputError for a wrong call or unreadable input, and InternalError for a fault of ours. An
// infeasible instance is no error: it is a Solution with that status and an explanation. Nothing here keeps
// state between calls.
#pragma once

#include <optional>
#include <string>

#include "base/errors.hpp"
#include "echelon/certificates.hpp"
#include "echelon/run_options.hpp"
#include "io/instance_file.hpp"
#include "io/solution_json.hpp"
#include "model/checker.hpp"
#include "model/instance.hpp"
#include "model/solution.hpp"

namespace echelon {

using io::read_instance;
using io::read_solution;

struct SolveOptions : RunOptions {
  std::optional<Solution> initial;  // a plan to start from
};

// A plan that comes back has passed the checker, and the bound is valid whatever stopped the run.
[[nodiscard]] Solution solve(const Instance& instance, const SolveOptions& options = {});

// How far the bound lies below the objective, in percent of it. Nothing if either is missing.
[[nodiscard]] std::optional<double> gap_percent(const Solution& solution);

// To share the scenarios of two-stage problems, rank 0 solves with RunOptions::ranks while each other rank is
// in `serve_scenarios`. That returns once rank 0 calls `dismiss`.
void serve_scenarios(Ranks& ranks);
void dismiss(Ranks& ranks);

// Both write JSON, whole or not at all. The path "-" is standard output.
void write_instance(const std::string& path, const Instance& instance);
void write_solution(const std::string& path, const Instance& instance, const Solution& solution);

// A page (.html), a figure (.svg) or a stop list (.csv), by the ending of the path; see docs/report.md. The
// solution may lack a plan or fail the checker. `clock_times` shows the time 510 as 08:30.
void write_report(const std::string& path, const Instance& instance, const Solution& solution,
                  bool clock_times = false);

}  // namespace echelon
