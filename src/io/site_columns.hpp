// The names that planners give to the columns of a sites table and to the kinds of site (docs/sites.md).
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "io/csv.hpp"

namespace echelon::io {

// How many of the names have a meaning; the HeaderScore of a sites table.
[[nodiscard]] int count_site_columns(const Cells& header);

// From the meaning of a column, such as "demand" or "opening_cost", to its position.
using SiteColumns = std::map<std::string, int, std::less<>>;

// Notes the foreign columns. Throws InputError for a name that looks misspelt, and for two with one meaning.
[[nodiscard]] SiteColumns match_site_columns(const CsvTable& table, std::vector<std::string>& notes);

// Whether a name ends in a unit of time other than minutes: "Service (h)", "service_seconds".
[[nodiscard]] bool names_hours_or_seconds(std::string_view name);

// "depot", "satellite", "customer", "truck garage" or "van garage". Throws InputError.
[[nodiscard]] std::string_view parse_site_kind(std::string_view text);

}  // namespace echelon::io
