// The solution file of an LP or MIP (docs/formats.md). The model supplies the names.
#pragma once

#include <string>
#include <string_view>

#include "io/linear_model.hpp"

namespace echelon::io {

// Both throw InputError for a file that is malformed or names a row or column that does not exist. A column
// that is left out is 0. `source` names the text in messages.
[[nodiscard]] LinearSolution read_linear_solution(const std::string& path, const LinearModel& model);
[[nodiscard]] LinearSolution parse_linear_solution(std::string_view text, const std::string& source,
                                                   const LinearModel& model);

// Numbers read back as the same doubles. The statistics come last, on one line.
[[nodiscard]] std::string solution_to_json(const LinearModel& model, const LinearSolution& solution);

}  // namespace echelon::io
