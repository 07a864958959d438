// The result of a solve, for people to read.
#pragma once

#include <string>

#include "io/instance_file.hpp"
#include "io/linear_model.hpp"
#include "model/solution.hpp"

namespace echelon::cli {

// To two decimals, and in full if there are more: "1355.50 (1355.495318)".
[[nodiscard]] std::string cost_text(Cost cost);

// The plan, if there is one, must have passed the checker. Times are shown as the instance wrote them.
[[nodiscard]] std::string result_text(const io::LoadedInstance& loaded, const Solution& solution);

// To twelve digits; the solution file has them all.
[[nodiscard]] std::string objective_text(double objective);

[[nodiscard]] std::string result_text(const LinearModel& model, const LinearSolution& solution);

}  // namespace echelon::cli
