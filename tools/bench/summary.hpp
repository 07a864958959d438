// The table that papers print: for each method and size, how many were proved, how fast, and how close the
// rest came.
#pragma once

#include <string>
#include <vector>

#include "results.hpp"

namespace echelon::cli {

enum class TableFormat { text, markdown, latex };

// Throws InputError, listing the formats.
[[nodiscard]] TableFormat parse_table_format(const std::string& name);

[[nodiscard]] std::string summary_of(const std::vector<Record>& records, TableFormat format);

}  // namespace echelon::cli
