// What the benchmarks' text formats share: rows of numbers, and the customers that such rows describe.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text_lines.hpp"
#include "model/instance.hpp"

namespace echelon::io {

// Everything here throws InputError, naming the line.
struct NumberRow {
  int line = 0;
  std::vector<double> numbers;

  // From this column and the next.
  [[nodiscard]] Point position(int column) const { return {numbers[column], numbers[column + 1]}; }

  // A column that cannot be negative.
  [[nodiscard]] double amount(int column, std::string_view name) const;

  // A column that holds a whole number from `least` to `most`.
  [[nodiscard]] int count(int column, std::string_view name, int least, int most) const;

  // `columns` has a word for each number of a `kind` row: "x y demand".
  void require_columns(std::string_view kind, std::string_view columns) const;

  // The first column numbers the rows, which shows a lost or doubled one.
  void require_number(std::string_view kind, int expected) const;
};

// Whether the current line starts like a number, unlike a title or a legend.
[[nodiscard]] bool starts_with_number(const TextLines& lines);

// A title may take this many lines that are not blank.
inline constexpr int max_title_lines = 10;

// The first line from here on that is no title, as cells. It has no words if the text ends first. A title has
// few numbers, so that a row with a slip in it is not passed over. A line with "#" ends the title if
// `hash_is_data`.
[[nodiscard]] TextLines below_title(const TextLines& lines, bool hash_is_data = false);

// As cells, and placed so that next() moves to the first line below the title. Notes what it passes over.
[[nodiscard]] TextLines without_title(std::string_view text, std::vector<std::string>& notes,
                                      bool hash_is_data = false);

// Takes a decimal comma too, but refuses a number whose mark might group thousands.
[[nodiscard]] NumberRow read_numbers(const TextLines& lines);

// Where a format has each field. `x` is followed by y, and `window` is the start, followed by the end.
struct CustomerColumns {
  int x;
  int demand;
  int window;
  std::optional<int> service;
};

void add_customer(Instance& instance, const NumberRow& row, CustomerColumns columns);

}  // namespace echelon::io
