#include "io/solomon.hpp"

#include <fmt/core.h>

#include "io/input_errors.hpp"
#include "io/number_rows.hpp"
#include "io/numbered_sites.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

constexpr std::string_view site_columns = "number x y demand open close service";

bool is_title(const TextLines& lines, std::string_view title) { return is_keyword(lines.line(), title); }

void move_to(TextLines& lines, std::string_view expected) {
  const int last_line = lines.number();
  if (!lines.next())
    fail_at_line(last_line, fmt::format("the file ends before {}; is it cut short?", expected));
}

// From the title of a section to its first row, past the legend.
NumberRow first_row(TextLines& lines, std::string_view title, std::string_view row) {
  if (!is_title(lines, title))
    fail_at_line(lines.number(), fmt::format("expected {}, but found {}", title, in_quotes(lines.line())));
  move_to(lines, row);
  if (!starts_with_number(lines)) move_to(lines, row);
  return read_numbers(lines);
}

Fleet read_vans(const NumberRow& row) {
  row.require_columns("vehicle", "count capacity");
  if (row.numbers[0] < 0 || row.numbers[1] <= 0)
    fail_at_line(row.line, "the vehicle row (count capacity) needs a count and a positive capacity");
  return {Load::of(row.numbers[1]), Cost(), std::nullopt};
}

void add_satellite(Instance& instance, const NumberRow& row) {
  row.require_columns("customer", site_columns);
  row.require_number("row", 0);
  if (row.numbers[3] != 0 || row.numbers[4] != 0 || row.numbers[6] != 0)
    fail_at_line(row.line, "row 0 is where the vans start; its demand, ready time and service must be 0");
  add_numbered_site(instance.satellites, "satellite", max_satellites, row.position(1), row.line).close =
      Time::of(row.amount(5, "due date"));
}

}  // namespace

bool opens_solomon_file(TextLines lines) {
  lines = lines.as_cells();
  for (int count = 0; count <= max_title_lines && !lines.words().empty(); ++count, lines.next()) {
    if (is_title(lines, "VEHICLE")) return true;
  }
  return false;
}

LoadedInstance parse_solomon(std::string_view text) {
  LoadedInstance loaded;
  Instance& instance = loaded.instance;
  instance.problem = Problem::lrptw;
  instance.rounding = Rounding::truncate_tenths;

  TextLines lines = TextLines(text).as_cells();
  move_to(lines, "its name");
  for (int count = 0; count < max_title_lines && !is_title(lines, "VEHICLE"); ++count)
    move_to(lines, "VEHICLE");
  instance.vans = read_vans(first_row(lines, "VEHICLE", "the vehicle row"));
  move_to(lines, "CUSTOMER");
  add_satellite(instance, first_row(lines, "CUSTOMER", "row 0"));
  move_to(lines, "the first customer");
  do {
    const NumberRow row = read_numbers(lines);
    row.require_columns("customer", site_columns);
    row.require_number("customer", size_of(instance.customers) + 1);
    add_customer(instance, row, {.x = 1, .demand = 3, .window = 4, .service = 6});
  } while (lines.next());
  return loaded;
}

}  // namespace echelon::io
