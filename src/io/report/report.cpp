#include "io/report/report.hpp"

#include "base/errors.hpp"
#include "io/csv.hpp"

namespace echelon::io {

ReportFormat report_format(const std::string& path, const Instance& instance) {
  const std::string name = in_lower_case(path);
  if (name.ends_with(".html") || name.ends_with(".htm")) return ReportFormat::page;
  if (name.ends_with(".csv")) return ReportFormat::stop_list;
  if (!name.ends_with(".svg")) {
    throw InputError(
        path + ": the name of a report must end in .html (a page), .svg (a figure) or .csv (a stop list)");
  }
  if (!has_map(instance))
    throw InputError(path + ": a figure needs x and y for every site; .html and .csv do without");
  return ReportFormat::figure;
}

std::string report_text(const Account& account, ReportFormat format) {
  if (format == ReportFormat::page) return page_of(account);
  return format == ReportFormat::figure ? figure_of(account) : stop_list_of(account);
}

}  // namespace echelon::io
