#include "io/csv.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "base/index.hpp"
#include "io/input_errors.hpp"

namespace echelon::io {
namespace {

// The first that the text holds, which is in its header.
char separator_of(std::string_view text) {
  const std::size_t place = text.find_first_of(",;\t");
  return place == std::string_view::npos ? ',' : text[place];
}

class CsvScanner {
 public:
  explicit CsvScanner(std::string_view text)
      : rest_(text), separator_(separator_of(text)), blanks_(separator_ == '\t' ? " " : " \t") {}

  [[nodiscard]] bool at_end() const { return rest_.empty(); }

  CsvTable::Row next_row() {
    CsvTable::Row row{line_, {}};
    do {
      skip_blanks();
      row.cells.push_back(take('"') ? quoted_cell() : plain_cell());
    } while (take(separator_));
    if (!take('\n') && !at_end()) fail_at_line(line_, "there is text after a closing quote");
    ++line_;
    return row;
  }

 private:
  bool take(char wanted) {
    if (!rest_.starts_with(wanted)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  void skip_blanks() { rest_.remove_prefix(std::min(rest_.size(), rest_.find_first_not_of(blanks_))); }

  std::string plain_cell() {
    const std::string_view cell = rest_.substr(0, rest_.find_first_of(std::string{separator_, '\n'}));
    rest_.remove_prefix(cell.size());
    return std::string(cell.substr(0, cell.find_last_not_of(blanks_) + 1));
  }

  std::string quoted_cell() {
    std::string cell;
    for (;; cell += '"') {
      const std::size_t end = rest_.find('"');
      if (end == std::string_view::npos) fail_at_line(line_, "a quote is never closed");
      cell += rest_.substr(0, end);
      rest_.remove_prefix(end + 1);
      if (!take('"')) break;
    }
    line_ += static_cast<int>(std::ranges::count(cell, '\n'));
    skip_blanks();
    return cell;
  }

  std::string_view rest_;
  char separator_;
  std::string_view blanks_;
  int line_ = 1;
};

}  // namespace

std::optional<int> CsvTable::find_column(std::string_view name) const {
  const auto found = std::ranges::find(header, name);
  return found == header.end() ? std::nullopt : std::optional(static_cast<int>(found - header.begin()));
}

int CsvTable::column(std::string_view name) const {
  if (const std::optional<int> found = find_column(name)) return *found;
  throw InputError(fmt::format("the header, which must be the first row, has no column \"{}\"", name));
}

std::optional<double> CsvTable::number(const Row& row, int column) const {
  const std::string& cell = row.cells[column];
  if (cell.empty()) return std::nullopt;
  double value = 0;
  const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), value);
  if (error != std::errc() || end != cell.data() + cell.size() || !std::isfinite(value)) {
    fail_at_line(row.line, fmt::format("{} must be a number such as 12.5, not \"{}\"", header[column], cell));
  }
  return value;
}

CsvTable parse_csv(std::string_view text) {
  CsvTable table;
  for (CsvScanner scanner(text); !scanner.at_end();) {
    CsvTable::Row row = scanner.next_row();
    if (std::ranges::all_of(row.cells, &std::string::empty)) continue;
    if (table.header.empty()) {
      for (const std::string& name : row.cells) table.header.push_back(in_lower_case(name));
    } else if (row.cells.size() == table.header.size()) {
      table.rows.push_back(std::move(row));
    } else {
      fail_at_line(row.line, fmt::format("{} cells, but the header, which must be the first row, has {}; a "
                                         "cell that holds the separator needs quotes",
                                         row.cells.size(), table.header.size()));
    }
  }
  return table;
}

std::string in_lower_case(std::string text) {
  for (char& letter : text) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return text;
}

std::string csv_line(const std::vector<std::string>& cells) {
  std::string line;
  for (int index = 0; index < size_of(cells); ++index) {
    const std::string& cell = cells[index];
    const bool needs_quotes = cell.find_first_of(",\"\n \t") != std::string::npos;
    if (index > 0) line += ',';
    if (needs_quotes) line += '"';
    for (const char letter : cell) line.append(letter == '"' ? 2 : 1, letter);
    if (needs_quotes) line += '"';
  }
  return line + '\n';
}

}  // namespace echelon::io
