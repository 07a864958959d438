#include "io/csv.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/index.hpp"
#include "io/input_errors.hpp"

namespace echelon::io {
namespace {

// A table in memory takes 32 bytes a cell, however short the text.
constexpr std::int64_t max_table_cells = 10'000'000;

// Where the header is sought. The bytes hold that of the largest matrix.
constexpr int header_lines = 50;
constexpr std::size_t header_bytes = 1 << 20;

int count_filled(const Cells& cells) {
  return size_of(cells) - static_cast<int>(std::ranges::count_if(cells, &std::string::empty));
}

bool starts_like_number(std::string_view cell) { return cell.find_first_of("0123456789+-.") == 0; }

// The separator that a first line "sep=;" names, or else all three.
std::string_view separators_of(std::string_view text) {
  if (text.starts_with('"')) text.remove_prefix(1);
  const bool is_named = text.size() > 4 && in_lower_case(std::string(text.substr(0, 4))) == "sep=" &&
                        text.substr(4, 1).find_first_of(",;\t|") == 0;
  return is_named ? text.substr(4, 1) : ",;\t";
}

struct HeaderPlace {
  std::size_t offset = 0;
  int line = 1;
  char separator = ',';
  Cells cells;
};

HeaderPlace locate_header(std::string_view text, const HeaderScore& score) {
  text = text.substr(0, header_bytes);
  HeaderPlace best;
  int best_score = 0;
  std::size_t offset = 0;
  for (int line = 1; line <= header_lines && offset < text.size(); ++line) {
    for (const char separator : separators_of(text)) {
      try {
        Cells cells = CsvScanner(text.substr(offset), separator, line).next_row().cells;
        if (const int points = score(cells); points > best_score) {
          best_score = points;
          best = {offset, line, separator, std::move(cells)};
        }
      } catch (const InputError&) {
        continue;  // a title, or the wrong separator
      }
    }
    offset = std::min(text.find('\n', offset), text.size()) + 1;
  }
  return best;
}

// Sorting a sheet can move its header down, and the rows above it must not pass for a title.
void refuse_data_above(std::string_view above, const HeaderPlace& header) {
  for (int line = 1; !above.empty(); ++line) {
    std::string text(above.substr(0, above.find('\n')));
    above.remove_prefix(std::min(text.size() + 1, above.size()));
    std::erase(text, '"');
    const Cells cells = CsvScanner(text, header.separator, line).next_row().cells;
    if (size_of(cells) >= count_filled(header.cells) && count_filled(cells) > 2 &&
        std::ranges::count_if(cells, starts_like_number) >= 2) {
      fail_at_line(line,
                   fmt::format("this looks like data, but the header is on line {}; move the header above "
                               "it, or remove the row",
                               header.line));
    }
  }
}

CsvScanner scanner_at_header(std::string_view text, const HeaderScore& score) {
  HeaderPlace place = locate_header(text, score);
  if (place.cells.empty())
    place = locate_header(text, [](const Cells& cells) { return std::min(count_filled(cells), 2); });
  refuse_data_above(text.substr(0, place.offset), place);
  return {text.substr(place.offset), place.separator, place.line};
}

}  // namespace

int count_words(const Cells& cells) {
  const auto is_split_wrongly = [](const std::string& cell) {
    return cell.find_first_of(";\t") != std::string::npos;
  };
  if (std::ranges::any_of(cells, is_split_wrongly)) return 0;
  return static_cast<int>(std::count_if(cells.begin() + 1, cells.end(), [](const std::string& cell) {
    return !cell.empty() && !starts_like_number(cell);
  }));
}

CsvRow CsvScanner::next_row() {
  CsvRow row{line_, {}};
  do {
    if (size_of(row.cells) == max_csv_columns)
      fail_at_line(line_, fmt::format("there are more columns than the limit of {}", max_csv_columns));
    while (take(' ') || (separator_ != '\t' && take('\t'))) {
    }
    row.cells.push_back(take('"') ? quoted_cell() : plain_cell());
  } while (take(separator_));
  take('\n');
  ++line_;
  return row;
}

bool CsvScanner::take(char wanted) {
  if (!rest_.starts_with(wanted)) return false;
  rest_.remove_prefix(1);
  return true;
}

std::string CsvScanner::plain_cell() {
  std::size_t length = 0;
  while (length < rest_.size() && rest_[length] != separator_ && rest_[length] != '\n') ++length;
  const std::string_view cell = rest_.substr(0, length);
  rest_.remove_prefix(length);
  return std::string(trimmed(cell));
}

std::string CsvScanner::quoted_cell() {
  std::string cell;
  for (;; cell += '"') {
    const std::size_t end = rest_.find('"');
    if (end == std::string_view::npos) fail_at_line(line_, "a quote is never closed");
    cell += rest_.substr(0, end);
    rest_.remove_prefix(end + 1);
    if (!take('"')) break;
  }
  line_ += static_cast<int>(std::ranges::count(cell, '\n'));
  if (!plain_cell().empty()) fail_at_line(line_, "there is text after a closing quote");
  return std::string(trimmed(cell));
}

Cells find_header(std::string_view text, const HeaderScore& score) {
  return locate_header(text, score).cells;
}

CsvReader::CsvReader(std::string_view text, const HeaderScore& score)
    : scanner_(scanner_at_header(text, score)),
      header_(scanner_.next_row()),
      written_width_(size_of(header_.cells)) {
  while (!header_.cells.empty() && header_.cells.back().empty()) header_.cells.pop_back();
}

std::optional<CsvRow> CsvReader::next() {
  while (!scanner_.at_end()) {
    CsvRow row = scanner_.next_row();
    const int filled = count_filled(row.cells);
    if (filled == 0 || (filled == 1 && row.cells.front().starts_with('#'))) continue;
    drop_surplus_cells(row);
    if (row.cells != header_.cells) return row;
  }
  return std::nullopt;
}

// A decimal comma without quotes pushes the cells to the right, and may push only an empty one out. So
// between commas, empty cells beyond the header pass only if every row has them.
void CsvReader::drop_surplus_cells(CsvRow& row) {
  const int width = size_of(row.cells);
  const int surplus = std::max(0, width - written_width_);
  if (!surplus_) surplus_ = surplus;
  while (row.cells.size() > header_.cells.size() && row.cells.back().empty()) row.cells.pop_back();
  const std::string advice = "a cell that holds the separator needs quotes";
  if (row.cells.size() > header_.cells.size() || (separator() == ',' && surplus > *surplus_)) {
    fail_at_line(row.line, fmt::format("{} cells, but the header on line {} names {}; {}", width,
                                       header_.line, header_.cells.size(), advice));
  }
  if (separator() == ',' && surplus < *surplus_) {
    fail_at_line(row.line, fmt::format("{} cells, but the first row below the header has {}; {}", width,
                                       written_width_ + *surplus_, advice));
  }
}

std::optional<int> CsvTable::find_column(std::string_view name) const {
  const auto found = std::ranges::find(header, name);
  return found == header.end() ? std::nullopt : std::optional(static_cast<int>(found - header.begin()));
}

int CsvTable::column(std::string_view name) const {
  if (const std::optional<int> found = find_column(name)) return *found;
  fail_at_line(header_line, fmt::format("the header has no column \"{}\"", name));
}

std::optional<double> CsvTable::number(const Row& row, int column) const {
  if (row.cells[column].empty()) return std::nullopt;
  if (const std::optional<double> value = marks.read(row.cells[column])) return value;
  fail_at_line(row.line, fmt::format("{} {}", header[column], marks.explain(row.cells[column])));
}

CsvTable parse_csv(std::string_view text, const HeaderScore& score, int max_rows) {
  CsvReader reader(text, score);
  CsvTable table{reader.header().line, {}, {}, {}, DecimalMarks(reader.separator())};
  for (const std::string& name : reader.header().cells) table.header.push_back(in_lower_case(name));
  while (std::optional<CsvRow> row = reader.next()) {
    if (size_of(table.rows) == max_rows)
      fail_at_line(row->line, fmt::format("there are more rows than the limit of {}", max_rows));
    if (std::int64_t{size_of(table.rows)} * size_of(table.header) > max_table_cells)
      fail_at_line(row->line, fmt::format("there are more cells than the limit of {}", max_table_cells));
    if (row->cells.size() < table.header.size()) table.short_lines.push_back(row->line);
    row->cells.resize(table.header.size());
    for (const std::string& cell : row->cells) table.marks.observe(cell);
    table.rows.push_back(std::move(*row));
  }
  if (table.short_lines.size() == 1 && table.short_lines.front() == table.rows.back().line &&
      !text.ends_with('\n'))
    fail_at_line(table.rows.back().line, "the file ends before the last cells of this row; is it cut short?");
  return table;
}

std::string in_lower_case(std::string text) {
  for (char& letter : text) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return text;
}

std::string bare_name(std::string_view text) {
  std::string name = in_lower_case(std::string(text));
  std::erase_if(name,
                [](char letter) { return (letter < 'a' || letter > 'z') && (letter < '0' || letter > '9'); });
  return name;
}

std::string csv_line(const Cells& cells) {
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
