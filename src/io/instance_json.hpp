// Our own instance format, "echelon-instance/1" (docs/formats.md).
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/instance.hpp"

namespace echelon::io {

inline constexpr std::string_view instance_format = "echelon-instance/1";

// Throws InputError, naming the line. The result is not validated yet; `parse_instance` does both. Fields
// that the file's problem does not use are refused, unless `read_as` uses them.
[[nodiscard]] Instance parse_instance_json(std::string_view text, std::optional<Problem> read_as = {});

// Reading this text gives back an equal instance.
[[nodiscard]] std::string instance_to_json(const Instance& instance);

}  // namespace echelon::io
