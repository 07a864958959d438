// Solomon's VRPTW files:
//
//     name
//     VEHICLE
//     NUMBER CAPACITY                       a legend, which is not read
//     count capacity
//     CUSTOMER
//     CUST NO. XCOORD. ...                  another legend
//     number x y demand open close service  row 0 is where the vans start, the others are customers
//
// They are read as an lrptw with one free satellite, under the conventions of the published optima: the count
// of vans is no limit, vans have no fixed cost, and distances are truncated to tenths.
#pragma once

#include <string_view>

#include "io/instance_file.hpp"
#include "io/text_lines.hpp"

namespace echelon::io {

// Whether a file whose first line is the current one is meant to have this format.
[[nodiscard]] bool opens_solomon_file(TextLines lines);

// Throws InputError, naming the line. The result is not validated yet; `parse_instance` does both.
[[nodiscard]] LoadedInstance parse_solomon(std::string_view text);

}  // namespace echelon::io
