// The LP and MIP engine as a library: read or build a model, solve, check, write. docs/library.md shows how.
// For an LP that is edited and solved again and again, use lp::Simplex directly.
//
// Functions throw InputError for a wrong call or an invalid model, and InternalError for a fault of ours. An
// infeasible or unbounded model is no error. Nothing here keeps state between calls.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/errors.hpp"
#include "echelon/certificates.hpp"
#include "echelon/run_options.hpp"
#include "io/linear_model.hpp"
#include "io/linear_solution_json.hpp"
#include "io/mps.hpp"
#include "lp/simplex.hpp"
#include "model/checker.hpp"

namespace echelon {

using io::read_linear_solution;
using io::read_mps;

struct LinearOptions : RunOptions {
  // For LPs: rational arithmetic, on the model's decimals or else on the exact values of its doubles.
  bool exact = false;

  // They speak of `program`, which is minimized. With a hook, any model is solved as a MIP.
  bnb::MipHooks hooks;
};

// Values that come back have passed the checker, and the bound is valid whatever stopped the run. The values
// of a column hook's columns follow the model's, in the order in which the hook returned them.
[[nodiscard]] LinearSolution solve(const LinearModel& model, const LinearOptions& options = {});

struct LinearCheck {
  std::optional<double> objective;  // absent if there are no values
  std::vector<Violation> violations;

  [[nodiscard]] bool passed() const { return violations.empty(); }
};

// Recomputes rows, bounds, integrality and the objective. The model must be valid; the solution may be any
// nonsense. A sum may be off by a millionth of its largest term, or of 1 if that is more.
[[nodiscard]] LinearCheck check(const LinearModel& model, const LinearSolution& solution);

// How far the bound lies from the objective, in percent of the larger. Nothing if either is missing.
[[nodiscard]] std::optional<double> gap_percent(const LinearSolution& solution);

// The MIP that a routing method solves, such as `mip` for the 2e-flptw. Its optimum is that of the instance.
[[nodiscard]] LinearModel compact_model(const Instance& instance, const std::string& method);

// Lines for a log: the kind of model and its size.
[[nodiscard]] std::vector<std::string> describe(const LinearModel& model);

// Whole or not at all. The path "-" is standard output.
void write_mps(const std::string& path, const LinearModel& model);
void write_solution(const std::string& path, const LinearModel& model, const LinearSolution& solution);

}  // namespace echelon
