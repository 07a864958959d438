// The text files of Dellaert, Dashty Saridarq, Van Woensel and Crainic. They have no header, so each row is
// recognized by its length and its place:
//
//     x y open close demand service     one row per customer
//     x y service                       one row per satellite, with a positive service
//     x y 0                             one row per depot
//     count capacity fixed_cost         the trucks, then the vans; some copies lack these two rows
#pragma once

#include <string_view>

#include "io/instance_file.hpp"
#include "io/text_lines.hpp"

namespace echelon::io {

// `lines` is at the first line. Ask after the other formats of numbers, whose files may pass too.
[[nodiscard]] bool opens_dellaert_file(const TextLines& lines);

// Throws InputError, naming the line. The result is not validated yet; `parse_instance` does both.
[[nodiscard]] LoadedInstance parse_dellaert(std::string_view text);

}  // namespace echelon::io
