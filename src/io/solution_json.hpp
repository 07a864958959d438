// Our solution format, "echelon-solution/1" (docs/formats.md). The instance supplies the ids of the sites.
#pragma once

#include <string>
#include <string_view>

#include "model/instance.hpp"
#include "model/solution.hpp"

namespace echelon::io {

inline constexpr std::string_view solution_format = "echelon-solution/1";

// Both throw InputError for a file that is malformed or names a site or truck that does not exist. Whether
// the plan is any good is for `check` to say. `source` names the text in messages.
[[nodiscard]] Solution read_solution(const std::string& path, const Instance& instance);
[[nodiscard]] Solution parse_solution(std::string_view text, const std::string& source,
                                      const Instance& instance);

// Equal solutions give equal bytes. The statistics come last, on one line.
[[nodiscard]] std::string solution_to_json(const Instance& instance, const Solution& solution);

}  // namespace echelon::io
