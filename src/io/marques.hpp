// Dellaert's cities in the JSON of Marques's repository: "first_level_vehicles", "second_level_vehicles",
// "customers", "satellites" and "cdcs", which are the depots.
#pragma once

#include <string_view>

#include "io/instance_file.hpp"

namespace echelon::io {

// Whether JSON text is meant as such a file and not as Echelon's own.
[[nodiscard]] bool is_marques_json(std::string_view text);

// A 2e-vrptw. Throws InputError, naming the line. The result is not validated yet; `parse_instance` does
// both.
[[nodiscard]] LoadedInstance parse_marques(std::string_view text);

}  // namespace echelon::io
