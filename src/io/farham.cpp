#include "io/farham.hpp"

#include <fmt/core.h>

#include "io/input_errors.hpp"
#include "io/number_rows.hpp"
#include "io/numbered_sites.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

// What the files write for a satellite that never closes.
constexpr double never = 1e9;

struct Section {
  std::string_view title;
  std::string_view kind;  // of its rows
  std::string_view columns;
  int limit = max_customers;  // of its rows
  int line = 0;               // of the title; 0 if the file has none
  std::vector<NumberRow> rows{};
};

struct Sections {
  Section size{"SIZE", "size", "depots satellites customers"};
  Section vehicles{"VEHICLE", "vehicle", "number fixed_cost capacity"};
  Section depots{"CDC", "depot", "number x y opening_cost capacity", max_depots};
  Section satellites{"SATELLITE", "satellite", "number x y close opening_cost capacity", max_satellites};
  Section customers{"CUSTOMER", "customer", "number x y demand open close service"};
  int last_line = 1;

  // The section that the line opens, if any.
  Section* opened_by(const TextLines& lines) {
    const std::vector<std::string_view>& words = lines.words();
    if (!words[0].starts_with('#') || size_of(words) != (words[0] == "#" ? 2 : 1)) return nullptr;
    const std::string_view title = words[0] == "#" ? words[1] : words[0].substr(1);
    for (Section* section : {&size, &vehicles, &depots, &satellites, &customers}) {
      if (is_keyword(title, section->title)) return section;
    }
    return nullptr;
  }

  void require_rows(const Section& section, int count) const {
    if (size_of(section.rows) == count) return;
    if (section.line == 0) {
      fail_at_line(last_line, fmt::format("the file ends without the section \"# {}\"; is it cut short?",
                                          section.title));
    }
    const std::string expected = &section == &size ? "it needs" : "SIZE calls for";
    fail_at_line(section.line, fmt::format("section {} has {}, but {} {}", section.title,
                                           count_of(size_of(section.rows), "row"), expected, count));
  }
};

Sections read_sections(TextLines lines) {
  Sections sections;
  Section* current = nullptr;
  while (lines.next()) {
    sections.last_line = lines.number();
    if (lines.line().starts_with("##")) continue;
    if (current == nullptr || lines.line().starts_with('#')) {
      current = sections.opened_by(lines);
      if (current == nullptr) {
        fail_at_line(lines.number(), in_quotes(lines.line()) +
                                         " opens no section; after \"#\" comes SIZE, VEHICLE, CDC, SATELLITE "
                                         "or CUSTOMER, and a comment starts with \"##\"");
      }
      if (current->line != 0) {
        fail_at_line(lines.number(),
                     fmt::format("section {} was opened at line {} already", current->title, current->line));
      }
      current->line = lines.number();
      continue;
    }
    if (size_of(current->rows) == current->limit) {
      fail_at_line(lines.number(),
                   fmt::format("there are more {}s than the limit of {}", current->kind, current->limit));
    }
    const NumberRow& row = current->rows.emplace_back(read_numbers(lines));
    row.require_columns(current->kind, current->columns);
    if (current != &sections.size) row.require_number(current->kind, size_of(current->rows));
  }
  return sections;
}

Fleet read_fleet(const NumberRow& row) {
  if (row.numbers[2] <= 0)
    fail_at_line(row.line, fmt::format("vehicle capacity {} is not positive", row.numbers[2]));
  return {Load::of(row.numbers[2]), Cost::of(row.amount(1, "fixed cost")), std::nullopt};
}

// The last two columns of a depot or a satellite.
void read_location(Facility& facility, const NumberRow& row) {
  facility.opening_cost = Cost::of(row.amount(size_of(row.numbers) - 2, "opening cost"));
  facility.capacity = Load::of(row.amount(size_of(row.numbers) - 1, "capacity"));
}

}  // namespace

bool opens_farham_file(const TextLines& lines) {
  for (TextLines below = below_title(lines, true); !below.words().empty() && below.line().starts_with('#');
       below.next()) {
    if (Sections().opened_by(below) != nullptr) return true;
  }
  return false;
}

LoadedInstance parse_farham(std::string_view text) {
  LoadedInstance loaded;
  Sections file = read_sections(without_title(text, loaded.notes, true));
  file.require_rows(file.size, 1);
  const NumberRow& size = file.size.rows.front();
  const int depots = size.count(0, "the count of depots", 0, max_depots);
  const int satellites = size.count(1, "the count of satellites", 1, max_satellites);
  const int customers = size.count(2, "the count of customers", 1, max_customers);

  if (depots == 0 && size_of(file.customers.rows) > customers) {
    loaded.notes.push_back(fmt::format("the file lists {} customers; taking the first {}, as its SIZE says",
                                       file.customers.rows.size(), customers));
    file.customers.rows.resize(customers);
  }
  file.require_rows(file.vehicles, depots > 0 ? 2 : 1);
  file.require_rows(file.depots, depots);
  file.require_rows(file.satellites, satellites);
  file.require_rows(file.customers, customers);

  Instance& instance = loaded.instance;
  instance.problem = depots > 0 ? Problem::two_echelon_lrptw : Problem::lrptw;
  if (depots > 0) instance.trucks = read_fleet(file.vehicles.rows.front());
  instance.vans = read_fleet(file.vehicles.rows.back());
  for (const NumberRow& row : file.depots.rows)
    read_location(add_numbered_site(instance.depots, "depot", max_depots, row.position(1), row.line), row);
  for (const NumberRow& row : file.satellites.rows) {
    Satellite& satellite =
        add_numbered_site(instance.satellites, "satellite", max_satellites, row.position(1), row.line);
    read_location(satellite, row);
    if (const double close = row.amount(3, "closing time"); close < never) satellite.close = Time::of(close);
  }
  for (const NumberRow& row : file.customers.rows)
    add_customer(instance, row, {.x = 1, .demand = 3, .window = 4, .service = 6});
  return loaded;
}

}  // namespace echelon::io
