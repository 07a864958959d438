// Tables as spreadsheets save them: separated by commas, semicolons or tabs, quoted as in RFC 4180, perhaps
// with a title above the header. Everything here takes decoded text (see read_text) and throws InputError,
// naming the line.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/decimal_marks.hpp"

namespace echelon::io {

// About the largest sheet that Excel saves.
inline constexpr int max_csv_columns = 16'384;
inline constexpr int max_csv_rows = 1'000'000;

using Cells = std::vector<std::string>;

struct CsvRow {
  int line = 0;
  Cells cells;  // without the spaces around them
};

// How much a row looks like the header. The best of the first rows is taken, under its best separator.
using HeaderScore = std::function<int(const Cells&)>;

// For a header whose names are not known beforehand.
[[nodiscard]] int count_words(const Cells& cells);

// Splits text into rows.
class CsvScanner {
 public:
  CsvScanner(std::string_view text, char separator, int line)
      : rest_(text), separator_(separator), line_(line) {}

  [[nodiscard]] char separator() const { return separator_; }
  [[nodiscard]] bool at_end() const { return rest_.empty(); }
  CsvRow next_row();

 private:
  bool take(char wanted);
  std::string plain_cell();
  std::string quoted_cell();

  std::string_view rest_;
  char separator_;
  int line_;
};

// Empty if no row scores. Never throws, so it can tell formats apart.
[[nodiscard]] Cells find_header(std::string_view text, const HeaderScore& score);

// One row at a time, for tables too large to hold. The text must outlive it.
class CsvReader {
 public:
  CsvReader(std::string_view text, const HeaderScore& score);

  // As written, up to its last name.
  [[nodiscard]] const CsvRow& header() const { return header_; }
  [[nodiscard]] char separator() const { return scanner_.separator(); }

  // Skips empty rows, comments and copies of the header. A row is never wider than the header.
  std::optional<CsvRow> next();

 private:
  void drop_surplus_cells(CsvRow& row);

  CsvScanner scanner_;
  CsvRow header_;
  int written_width_ = 0;       // of the header, with its empty cells
  std::optional<int> surplus_;  // the empty cells by which the first row was wider than that
};

struct CsvTable {
  using Row = CsvRow;

  [[nodiscard]] std::optional<int> find_column(std::string_view name) const;
  [[nodiscard]] int column(std::string_view name) const;

  // Nothing for an empty cell.
  [[nodiscard]] std::optional<double> number(const Row& row, int column) const;

  int header_line = 0;
  Cells header;                  // in lower case
  std::vector<Row> rows;         // each as wide as the header
  std::vector<int> short_lines;  // of the rows that were filled up with empty cells
  DecimalMarks marks;
};

[[nodiscard]] CsvTable parse_csv(std::string_view text, const HeaderScore& score = count_words,
                                 int max_rows = max_csv_rows);

// For comparing names and keywords. Changes only A to Z.
[[nodiscard]] std::string in_lower_case(std::string text);

// Only the letters and digits, in lower case: "Start TW" and "start_tw" are both "starttw".
[[nodiscard]] std::string bare_name(std::string_view text);

// With its line end.
[[nodiscard]] std::string csv_line(const Cells& cells);

}  // namespace echelon::io
