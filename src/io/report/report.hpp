// A plan for people to look at (docs/report.md): a page, a figure or a stop list.
#pragma once

#include <string>

#include "io/report/account.hpp"

namespace echelon::io {

enum class ReportFormat { page, figure, stop_list };

// By the ending of the path. Throws InputError for an unknown one, and for a figure without coordinates.
[[nodiscard]] ReportFormat report_format(const std::string& path, const Instance& instance);

[[nodiscard]] std::string report_text(const Account& account, ReportFormat format);

// HTML that needs no other file.
[[nodiscard]] std::string page_of(const Account& account);

// SVG. The instance must have a map. Of a two-stage plan it shows the most likely scenario.
[[nodiscard]] std::string figure_of(const Account& account);

// CSV, with a row for each visit of each vehicle.
[[nodiscard]] std::string stop_list_of(const Account& account);

}  // namespace echelon::io
