#include "reference.hpp"

#include <fmt/core.h>

#include "io/csv.hpp"
#include "io/input_errors.hpp"
#include "io/text_file.hpp"

namespace echelon::cli {
namespace {

// Papers print two decimals, not always rounded to nearest.
constexpr double tolerance = 0.011;

bool read_proven(const io::CsvTable& table, const io::CsvTable::Row& row) {
  const std::optional<int> column = table.find_column("proven");
  if (!column || row.cells[*column] == "yes") return true;
  if (row.cells[*column] == "no") return false;
  io::fail_at_line(row.line, fmt::format("proven must be yes or no, not \"{}\"", row.cells[*column]));
}

}  // namespace

Reference::Reference(const std::string& path) {
  const std::string text = io::read_text(path);
  io::with_place(path, [&] {
    const io::CsvTable table = io::parse_csv(text);
    const int name_column = table.column("instance");
    const int value_column = table.column("value");
    for (const io::CsvTable::Row& row : table.rows) {
      const bool is_infeasible = row.cells[value_column] == "infeasible";
      const std::optional<double> value = is_infeasible ? std::nullopt : table.number(row, value_column);
      if (!value && !is_infeasible) continue;
      if (!entries_.emplace(row.cells[name_column], Entry{value, read_proven(table, row)}).second) {
        io::fail_at_line(row.line, fmt::format("\"{}\" is listed twice", row.cells[name_column]));
      }
    }
  });
}

void Reference::judge(Record& record) const {
  record.reference.reset();
  record.verdict.clear();
  const auto found = entries_.find(record.instance);
  if (found == entries_.end() || record.has_failed()) return;
  const Entry& known = found->second;
  record.reference = known.value;
  if (!known.value) {
    record.verdict = record.status == "infeasible" ? "agrees" : "consistent";
    if (record.objective) record.verdict = known.is_proven ? disagrees : "improves";
    return;
  }
  const bool is_cheaper = record.objective && *record.objective < *known.value - tolerance;
  const bool is_ruled_out =
      record.status == "infeasible" || (record.bound && *record.bound > *known.value + tolerance);
  if (is_ruled_out || (is_cheaper && known.is_proven)) {
    record.verdict = disagrees;
  } else if (is_cheaper) {
    record.verdict = "improves";
  } else {
    record.verdict = record.status == "optimal" ? "agrees" : "consistent";
  }
}

}  // namespace echelon::cli
