// Tables with a header, separated by commas, semicolons or tabs and quoted as in RFC 4180.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace echelon::io {

struct CsvTable {
  struct Row {
    int line = 0;
    std::vector<std::string> cells;  // as many as the header has
  };

  [[nodiscard]] std::optional<int> find_column(std::string_view name) const;

  // Throws InputError if there is none.
  [[nodiscard]] int column(std::string_view name) const;

  // Nothing for an empty cell. Throws InputError, naming the line and the column, for anything but a number.
  [[nodiscard]] std::optional<double> number(const Row& row, int column) const;

  std::vector<std::string> header;  // in lower case
  std::vector<Row> rows;
};

// Takes decoded text (see read_text). Skips empty rows, and spaces around cells. Throws InputError, naming
// the line.
[[nodiscard]] CsvTable parse_csv(std::string_view text);

// For comparing names and keywords. Changes only A to Z.
[[nodiscard]] std::string in_lower_case(std::string text);

// With its line end.
[[nodiscard]] std::string csv_line(const std::vector<std::string>& cells);

}  // namespace echelon::io
