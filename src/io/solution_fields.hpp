// The fields that every solution file has, whether of a routing instance or of an LP or MIP.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/json_fields.hpp"
#include "model/solution.hpp"

namespace echelon::io {

// The largest total, in units, whose ticks fit in 64 bits.
inline constexpr double max_total = 9.223372e12;

// The position of a field's text among `choices`.
[[nodiscard]] int read_choice(const JsonFields& fields, std::string_view name,
                              const std::vector<std::string>& choices);

[[nodiscard]] Status read_status(const JsonFields& file);
[[nodiscard]] Statistics read_statistics(const Json& json);
[[nodiscard]] std::string write_statistics(const Statistics& statistics);

}  // namespace echelon::io
