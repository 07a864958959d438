// What the benchmarks' text formats share: rows of numbers, and the customers that such rows describe.
#pragma once

#include <optional>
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
