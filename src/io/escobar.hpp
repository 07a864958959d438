// The text files of Escobar-Vargas, Crainic and Contardo, which hold a 2e-malrps in rows of numbers:
//
//     customers satellites depots suppliers garages van_capacity truck_capacity van_cost truck_cost VC
//     LB UB CN CF
//     number x y demand open close commodity      the customers
//     number x y opening_cost capacity            the satellites, then the depots
//     number x y commodity weight                 the suppliers
//     number x y                                  the garage of the trucks, then that of the vans
//     release ...                                 for each depot a row, for each commodity a column
//
// They are read as the published optima require: distances, times and opening costs are divided by 3 and
// rounded up, and max_wait is 4. Suppliers, the satellites' capacities and the vehicles' costs play no part.
#pragma once

#include <string_view>

#include "io/instance_file.hpp"
#include "io/text_lines.hpp"

namespace echelon::io {

// Whether a file whose first line is the current one is meant to have this format.
[[nodiscard]] bool opens_escobar_file(const TextLines& lines);

// Throws InputError, naming the line. The result is not validated yet; `parse_instance` does both.
[[nodiscard]] LoadedInstance parse_escobar(std::string_view text);

}  // namespace echelon::io
