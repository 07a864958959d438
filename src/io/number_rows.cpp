#include "io/number_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/input_errors.hpp"
#include "io/numbered_sites.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

std::optional<double> parse_decimal(std::string_view word) {
  std::string plain(word);
  std::ranges::replace(plain, ',', '.');
  return parse_number(plain);
}

// As in "1,236", but not in "0,236", "1,23" or "1236,125".
bool may_group_thousands(std::string_view number, char mark) {
  if (number.starts_with('-') || number.starts_with('+')) number.remove_prefix(1);
  const std::size_t place = number.find(mark);
  return place >= 1 && place <= 3 && number.size() == place + 4 && !number.starts_with('0') &&
         number.find_first_of("eE") == std::string_view::npos;
}

// Every mark that might separate cells does so here, since a slip can hide which one does.
bool is_title(const TextLines& lines) {
  std::string pieces(lines.line());
  std::ranges::replace_if(
      pieces, [](char mark) { return mark == ',' || mark == ';' || mark == '"'; }, ' ');
  TextLines split(pieces);
  split.next();
  const auto numbers =
      std::ranges::count_if(split.words(), [](auto word) { return parse_number(word).has_value(); });
  const auto others = size_of(split.words()) - numbers;
  return others > 0 && (numbers <= others || numbers <= 2);  // two, as in the name "Ca1-2,3,15"
}

}  // namespace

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

TextLines below_title(const TextLines& lines, bool hash_is_data) {
  TextLines below = lines.as_cells();
  for (int count = 0; count < max_title_lines && !below.words().empty(); ++count) {
    if (!is_title(below) || (hash_is_data && below.line().starts_with('#'))) break;
    below.next();
  }
  return below;
}

TextLines without_title(std::string_view text, std::vector<std::string>& notes, bool hash_is_data) {
  TextLines above = TextLines(text).as_cells();
  TextLines lines = above;
  if (!lines.next()) return above;
  const TextLines data = below_title(lines, hash_is_data);
  for (; !data.words().empty() && lines.number() < data.number(); lines.next()) {
    notes.push_back(fmt::format("line {}, {}, is taken as a title and not read", lines.number(),
                                in_quotes(lines.line())));
    above = lines;
  }
  return above;
}

NumberRow read_numbers(const TextLines& lines) {
  NumberRow row{lines.number(), {}};
  // Semicolons come from countries that write a decimal comma.
  const char thousands_mark = lines.has_semicolons() ? '.' : ',';
  for (const std::string_view word : lines.words()) {
    if (word.empty()) fail_at_line(row.line, fmt::format("cell {} is empty", row.numbers.size() + 1));
    const std::optional<double> number = parse_decimal(word);
    if (!number) {
      const bool punctuated = word.find_first_of(",;") != std::string_view::npos;
      fail_at_line(row.line, in_quotes(word) + " is not a number" +
                                 (punctuated ? "; use a decimal point, and spaces between numbers" : ""));
    }
    if (may_group_thousands(word, thousands_mark)) {
      fail_at_line(row.line,
                   fmt::format("the \"{}\" in {} may mark decimals or thousands; write decimals with "
                               "\"{}\", and thousands without a mark",
                               thousands_mark, in_quotes(word), thousands_mark == '.' ? ',' : '.'));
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
