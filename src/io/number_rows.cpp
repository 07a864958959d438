#include "io/number_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/input_errors.hpp"
#include "io/numbered_sites.hpp"
#include "model/wording.hpp"

namespace echelon::io {

double NumberRow::amount(int column, std::string_view name) const {
  if (numbers[column] < 0) fail_at_line(line, fmt::format("{} {} is negative", name, numbers[column]));
  return numbers[column];
}

int NumberRow::count(int column, std::string_view name, int least, int most) const {
  const double value = numbers[column];
  if (value != std::floor(value) || value < least || value > most) {
    fail_at_line(line,
                 fmt::format("{} must be a whole number from {} to {}, not {}", name, least, most, value));
  }
  return static_cast<int>(value);
}

void NumberRow::require_columns(std::string_view kind, std::string_view columns) const {
  const auto expected = std::count(columns.begin(), columns.end(), ' ') + 1;
  if (size_of(numbers) == expected) return;
  fail_at_line(line, fmt::format("found {}, but a {} row has {} ({})", count_of(size_of(numbers), "number"),
                                 kind, expected, columns));
}

void NumberRow::require_number(std::string_view kind, int expected) const {
  if (numbers[0] == expected) return;
  fail_at_line(line, fmt::format("expected {} number {}, but found number {}; is a row missing or repeated?",
                                 kind, expected, numbers[0]));
}

bool starts_with_number(const TextLines& lines) { return lines.line().find_first_of("+-.0123456789") == 0; }

NumberRow read_numbers(const TextLines& lines) {
  NumberRow row{lines.number(), {}};
  for (const std::string_view word : lines.words()) {
    const std::optional<double> number = parse_number(word);
    if (!number) {
      const bool punctuated = word.find_first_of(",;") != std::string_view::npos;
      fail_at_line(row.line, in_quotes(word) + " is not a number" +
                                 (punctuated ? "; use a decimal point, and spaces between numbers" : ""));
    }
    if (std::abs(*number) > max_magnitude)
      fail_at_line(row.line, in_quotes(word) + " is beyond the limit of 1e9");
    row.numbers.push_back(*number);
  }
  return row;
}

void add_customer(Instance& instance, const NumberRow& row, CustomerColumns columns) {
  Customer& customer =
      add_numbered_site(instance.customers, "customer", max_customers, row.position(columns.x), row.line);
  const double open = row.amount(columns.window, "window start");
  const double close = row.amount(columns.window + 1, "window end");
  customer.window = Window{Time::of(open), Time::of(close)};
  customer.demand = Load::of(row.amount(columns.demand, "demand"));
  if (columns.service) customer.service = Time::of(row.amount(*columns.service, "service"));
  if (customer.window->close < customer.window->open) {
    fail_at_line(row.line, fmt::format("customer \"{}\": window [{}, {}] closes before it opens", customer.id,
                                       open, close));
  }
}

}  // namespace echelon::io
