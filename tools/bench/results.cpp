#include "results.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "io/csv.hpp"
#include "io/input_errors.hpp"

namespace echelon::cli {
namespace {

// Holds either text or a number.
struct Column {
  std::string_view name;
  std::string Record::*text = nullptr;
  std::optional<double> Record::*number = nullptr;
  int decimals = 0;
};

constexpr std::array<Column, 14> columns = {{
    {"instance", &Record::instance},
    {"method", &Record::method},
    {"settings", &Record::settings},
    {"group", &Record::group},
    {"status", &Record::status},
    {"objective", nullptr, &Record::objective, 6},
    {"bound", nullptr, &Record::bound, 6},
    {"seconds", nullptr, &Record::seconds, 3},
    {"nodes", nullptr, &Record::nodes, 0},
    {"work", nullptr, &Record::work, 0},
    {"megabytes", nullptr, &Record::megabytes, 0},
    {"reference", nullptr, &Record::reference, 6},
    {"verdict", &Record::verdict},
    {"note", &Record::note},
}};

auto identity(const Record& record) { return std::tie(record.instance, record.method, record.settings); }

bool precedes(const Record& first, const Record& second) { return identity(first) < identity(second); }

std::string cell_of(const Record& record, const Column& column) {
  if (column.text != nullptr) return record.*column.text;
  const std::optional<double>& number = record.*column.number;
  return number ? fmt::format("{:.{}f}", *number, column.decimals) : "";
}

Record record_of(const io::CsvTable& table, const io::CsvTable::Row& row) {
  Record record;
  for (const Column& column : columns) {
    const int place = table.column(column.name);
    if (column.text != nullptr) {
      record.*column.text = row.cells[place];
    } else {
      record.*column.number = table.number(row, place);
    }
  }
  return record;
}

}  // namespace

std::map<std::string, std::vector<const Record*>> by_method(const std::vector<Record>& records) {
  const bool differ = std::ranges::any_of(
      records, [&](const Record& record) { return record.settings != records.front().settings; });
  std::map<std::string, std::vector<const Record*>> groups;
  for (const Record& record : records)
    groups[differ ? record.method + " " + record.settings : record.method].push_back(&record);
  return groups;
}

bool Results::recognizes(std::string_view text) { return text.starts_with("instance,method,settings,"); }

void Results::merge(const std::string& path, std::string_view text) {
  io::with_place(path, [&] {
    if (!recognizes(text))
      throw InputError("this is no file of results from `echelon bench`, and is left as it is");
    const io::CsvTable table = io::parse_csv(text);
    for (const io::CsvTable::Row& row : table.rows) add(record_of(table, row));
  });
}

void Results::add(Record record) {
  const auto place = std::ranges::lower_bound(records_, record, precedes);
  if (place == records_.end() || precedes(record, *place)) {
    records_.insert(place, std::move(record));
  } else if (place->has_failed()) {
    *place = std::move(record);
  }
}

bool Results::has(const Record& run) const {
  const auto place = std::ranges::lower_bound(records_, run, precedes);
  return place != records_.end() && !precedes(run, *place) && !place->has_failed();
}

std::string Results::to_csv() const {
  std::vector<std::string> cells(columns.size());
  std::ranges::transform(columns, cells.begin(), &Column::name);
  std::string text = io::csv_line(cells);
  for (const Record& record : records_) {
    std::ranges::transform(columns, cells.begin(),
                           [&](const Column& column) { return cell_of(record, column); });
    text += io::csv_line(cells);
  }
  return text;
}

}  // namespace echelon::cli
