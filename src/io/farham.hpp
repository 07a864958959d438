// The text files of Farham, Iyigun and Süral. `#` opens a section and `##` a legend, which is not read:
//
//     # SIZE         depots satellites customers
//     # VEHICLE      number fixed_cost capacity                   the trucks, then the vans
//     # CDC          number x y opening_cost capacity             the depots
//     # SATELLITE    number x y close opening_cost capacity
//     # CUSTOMER     number x y demand open close service
//
// A file with depots is a 2e-lrptw. One without is an lrptw: it has no trucks and no CDC section, and may
// list more customers than SIZE counts, of which the first ones are meant.
#pragma once

#include <string_view>

#include "io/instance_file.hpp"
#include "io/text_lines.hpp"

namespace echelon::io {

// Whether a file whose first line is the current one is meant to have this format.
[[nodiscard]] bool opens_farham_file(const TextLines& lines);

// Throws InputError, naming the line. The result is not validated yet; `parse_instance` does both.
[[nodiscard]] LoadedInstance parse_farham(std::string_view text);

}  // namespace echelon::io
