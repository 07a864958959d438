// A road matrix in CSV (docs/sites.md). The header and the first column hold the ids, each in any order. A
// row is where the road starts, and an empty cell means that there is none.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/instance.hpp"

namespace echelon::io {

// Each entry is both the cost and the time of its road. Ids that the instance lacks are skipped with a note,
// so one matrix can serve many days' orders. Throws InputError, naming the line.
[[nodiscard]] RoadMatrix parse_road_table(std::string_view text, const Instance& instance,
                                          std::vector<std::string>& notes);

// Takes the times from another matrix. A road remains only where both have one.
void take_times(RoadMatrix& roads, const RoadMatrix& times);

}  // namespace echelon::io
