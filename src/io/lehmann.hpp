// The CSV files of Lehmann and Winkenbach: Dellaert's cities, in which every second customer sends its
// freight instead of receiving it. There is one row per site, under the header
//
//     latitude,longitude,start TW,end TW,demand,service time,type,index,ID,customer type
//
// `latitude` and `longitude` are planar x and y, `type` is depot, sat or cust, and `customer type` is
// delivery or pickup. The files name no vehicles, so those of Dellaert's benchmark apply.
#pragma once

#include <optional>
#include <string_view>

#include "io/instance_file.hpp"

namespace echelon::io {

// Whether the text is meant as such a file, even if columns are missing. The names that set it apart from a
// sites table must be there, since a planner's latitude is no planar coordinate.
[[nodiscard]] bool is_lehmann_table(std::string_view text);

// A 2e-vrptw-spd, unless `read_as` has no pickups: then a 2e-vrptw in which all freight is delivered.
// Throws InputError, naming the line. The result is not validated yet; `parse_instance` does both.
[[nodiscard]] LoadedInstance parse_lehmann(std::string_view text, std::optional<Problem> read_as);

}  // namespace echelon::io
