#include "io/decimal_marks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "model/wording.hpp"

namespace echelon::io {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t absent = std::string_view::npos;
constexpr std::size_t longest_number = 400;  // any double, written out
constexpr std::array blanks = {" "sv, "\t"sv, "\u00a0"sv, "\u202f"sv};
constexpr std::array group_marks = {","sv, "."sv, " "sv, "'"sv, "\u00a0"sv, "\u202f"sv, "\u2019"sv};
constexpr std::string_view minus_sign = "\u2212";

struct Spelling {
  double value = 0;
  char mark = 0;  // the decimal mark, if any
  bool is_ambiguous = false;
};

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

std::size_t count_digits(std::string_view text) {
  return std::ranges::find_if_not(text, is_digit) - text.begin();
}

// Moves the groups of ",234,567" from the start of `text` to `digits`, and returns their mark. A lone point
// or comma before the last three digits is left, as a decimal mark.
std::string_view take_groups(std::string_view& text, std::string& digits) {
  for (const std::string_view mark : group_marks) {
    if (text.size() == 4 && (mark == "," || mark == ".")) continue;
    const std::size_t before = text.size();
    while (text.starts_with(mark) && count_digits(text.substr(mark.size())) == 3 &&
           text.substr(mark.size() + 3).find_first_of("eE") != 0) {
      digits += text.substr(mark.size(), 3);
      text.remove_prefix(mark.size() + 3);
    }
    if (text.size() < before) return mark;
  }
  return "";
}

std::optional<Spelling> parse_spelling(std::string_view text) {
  if (text.size() > longest_number) return std::nullopt;
  const bool is_negative = text.starts_with('-') || text.starts_with(minus_sign);
  if (is_negative || text.starts_with('+'))
    text.remove_prefix(text.starts_with(minus_sign) ? minus_sign.size() : 1);
  std::string plain(text.substr(0, count_digits(text)));
  text.remove_prefix(plain.size());
  const bool may_group = !plain.empty() && plain.size() <= 3 && plain.front() != '0';
  const std::string_view group_mark = may_group ? take_groups(text, plain) : "";

  Spelling spelling;
  if (text.starts_with('.') || text.starts_with(',')) {
    if (group_mark.starts_with(text.front())) return std::nullopt;
    spelling.mark = text.front();
    text.remove_prefix(1);
    spelling.is_ambiguous = may_group && group_mark.empty() && text.size() == 3 && count_digits(text) == 3;
    plain += '.';
  } else if (plain.empty() || count_digits(text) > 0) {
    return std::nullopt;
  }
  plain += text;
  const char* const end = plain.data() + plain.size();
  const auto result = std::from_chars(plain.data(), end, spelling.value);
  if (result.ec != std::errc() || result.ptr != end || !std::isfinite(spelling.value)) return std::nullopt;
  if (is_negative) spelling.value = 0 - spelling.value;
  return spelling;
}

}  // namespace

void DecimalMarks::observe(std::string_view cell) {
  const bool may_tell = (!saw_usual_ && cell.find(usual_) != absent) ||
                        (!saw_other_ && cell.find(usual_ == '.' ? ',' : '.') != absent);
  if (!may_tell) return;
  const std::optional<Spelling> spelling = parse_spelling(cell);
  if (spelling && spelling->mark != 0 && !spelling->is_ambiguous)
    (spelling->mark == usual_ ? saw_usual_ : saw_other_) = true;
}

std::optional<double> DecimalMarks::read(std::string_view cell) const {
  const std::optional<Spelling> spelling = parse_spelling(cell);
  if (!spelling) return std::nullopt;
  const bool file_uses_other = saw_other_ && !saw_usual_;
  if (spelling->is_ambiguous && (spelling->mark == usual_) == file_uses_other) return std::nullopt;
  return spelling->value;
}

std::string DecimalMarks::explain(std::string_view cell) const {
  if (!parse_spelling(cell))
    return fmt::format("must be a number such as 12{}5, not {}", usual_, in_quotes(cell));
  const std::string_view whole = cell.substr(0, cell.size() - 4);
  const std::string_view rest = cell.substr(cell.size() - 3);
  return fmt::format("{} is ambiguous in this file; write {}{} for thousands, or {}0 for decimals",
                     in_quotes(cell), whole, rest, cell);
}

std::string_view trimmed(std::string_view text) {
  const auto is_plain = [](char letter) { return letter > ' ' && letter <= '~'; };
  for (std::size_t before = 0; before != text.size() && !text.empty();) {
    if (is_plain(text.front()) && is_plain(text.back())) break;
    before = text.size();
    for (const std::string_view blank : blanks) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

}  // namespace echelon::io
