// The performance profile of Dolan and Moré (2002). For each method, it shows the share of the instances that
// it proved within a factor of the time of the fastest method on that instance.
#pragma once

#include <string>
#include <vector>

#include "results.hpp"

namespace echelon::cli {

// An SVG file. A run that failed, proved nothing or is missing never counts as proved.
[[nodiscard]] std::string performance_profile(const std::vector<Record>& records);

}  // namespace echelon::cli
