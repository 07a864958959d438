#include "summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/errors.hpp"
#include "base/index.hpp"

namespace echelon::cli {
namespace {

using Cells = std::vector<std::string>;
using Table = std::vector<Cells>;  // the header first

// The method and the size are names; the other columns are numbers.
constexpr int name_columns = 2;

class Mean {
 public:
  void add(double value) {
    sum_ += value;
    ++count_;
  }
  [[nodiscard]] std::optional<double> value() const {
    return count_ == 0 ? std::nullopt : std::optional(sum_ / count_);
  }

 private:
  double sum_ = 0;
  int count_ = 0;
};

std::string cell(const std::optional<double>& value) { return value ? fmt::format("{:.2f}", *value) : "-"; }

double percent(double difference, double base) { return base == 0 ? 0 : 100 * difference / base; }

Cells summary_row(const std::string& method, const std::string& group,
                  const std::vector<const Record*>& records) {
  int proved = 0;
  Mean seconds;
  Mean log_seconds;
  Mean gap;
  Mean excess;
  for (const Record* const record : records) {
    if (record->has_failed()) continue;
    proved += record->is_proved() ? 1 : 0;
    seconds.add(record->seconds.value_or(0));
    log_seconds.add(std::log1p(record->seconds.value_or(0)));
    if (!record->objective) continue;
    if (!record->is_proved() && record->bound)
      gap.add(percent(*record->objective - *record->bound, *record->objective));
    if (record->reference) excess.add(percent(*record->objective - *record->reference, *record->reference));
  }
  const std::optional<double> log_mean = log_seconds.value();
  const std::string above = cell(excess.value());
  return {method,
          group,
          std::to_string(records.size()),
          std::to_string(proved),
          cell(seconds.value()),
          log_mean ? cell(std::expm1(*log_mean)) : "-",
          cell(gap.value()),
          above == "-0.00" ? "0.00" : above};
}

// By customers, which a group names last, as a number.
std::pair<std::size_t, std::string> size_order(const std::string& group) {
  const std::string customers = group.substr(group.rfind(',') + 1);
  return {customers.size(), customers + group};
}

Table summary_table(const std::vector<Record>& records) {
  Table table = {
      {"Method", "Size", "Runs", "Proved", "Mean s", "Shifted mean s", "Open gap %", "Over reference %"}};
  for (const auto& [method, runs] : by_method(records)) {
    std::map<std::pair<std::size_t, std::string>, std::vector<const Record*>> by_size;
    for (const Record* const run : runs) by_size[size_order(run->group)].push_back(run);
    for (const auto& group : by_size)
      table.push_back(summary_row(method, group.second.front()->group, group.second));
    if (by_size.size() > 1) table.push_back(summary_row(method, "all", runs));
  }
  return table;
}

std::string as_text(const Table& table) {
  std::vector<std::size_t> widths(table.front().size());
  for (const Cells& row : table) {
    for (int column = 0; column < size_of(row); ++column)
      widths[column] = std::max(widths[column], row[column].size());
  }
  std::string text;
  for (const Cells& row : table) {
    for (int column = 0; column < size_of(row); ++column) {
      const std::string padding(widths[column] - row[column].size(), ' ');
      text += column < name_columns ? row[column] + padding : padding + row[column];
      text += column + 1 < size_of(row) ? "  " : "\n";
    }
  }
  return text;
}

struct Markup {
  std::string row_start;
  std::string separator;
  std::string row_end;
  std::string rule;     // below the header
  std::string special;  // letters that need a backslash
};

std::string as_markup(const Table& table, const Markup& markup) {
  std::string text;
  for (const Cells& row : table) {
    for (int column = 0; column < size_of(row); ++column) {
      text += column == 0 ? markup.row_start : markup.separator;
      for (const char letter : row[column]) {
        if (markup.special.find(letter) != std::string::npos) text += '\\';
        text += letter;
      }
    }
    text += markup.row_end + (&row == &table.front() ? markup.rule : "");
  }
  return text;
}

}  // namespace

TableFormat parse_table_format(const std::string& name) {
  if (name == "text") return TableFormat::text;
  if (name == "markdown") return TableFormat::markdown;
  if (name == "latex") return TableFormat::latex;
  throw InputError(fmt::format("expected text, markdown or latex, not \"{}\"", name));
}

std::string summary_of(const std::vector<Record>& records, TableFormat format) {
  const Table table = summary_table(records);
  if (format == TableFormat::text) return as_text(table);
  if (format == TableFormat::markdown) {
    return as_markup(table, {"| ", " | ", " |\n", "|---|---|--:|--:|--:|--:|--:|--:|\n", "|"});
  }
  return "\\begin{tabular}{llrrrrrr}\n\\hline\n" +
         as_markup(table, {"", " & ", " \\\\\n", "\\hline\n", "%&_#$"}) + "\\hline\n\\end{tabular}\n";
}

}  // namespace echelon::cli
