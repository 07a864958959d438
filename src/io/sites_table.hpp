// A planner's spreadsheet as an instance (docs/sites.md): one row per site, under a header such as
//
//     kind,id,x,y,demand,window,service
//
// It names no vehicles; those come from `ReadOptions::overrides`.
#pragma once

#include <string_view>

#include "io/instance_file.hpp"

namespace echelon::io {

// Whether the text is meant as such a table, even if columns are missing.
[[nodiscard]] bool is_sites_table(std::string_view text);

// An instance of `options.problem`, by default a 2e-vrptw. Throws InputError, naming the line. The result has
// no matrix and is not validated yet; `parse_instance` sees to both.
[[nodiscard]] LoadedInstance parse_sites_table(std::string_view text, const ReadOptions& options);

}  // namespace echelon::io
