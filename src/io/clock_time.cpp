#include "io/clock_time.hpp"

#include <fmt/core.h>

#include <cstdlib>

#include "io/csv.hpp"

namespace echelon::io {
namespace {

// Takes the lead and then from `least` to two digits, or nothing at all.
std::optional<int> take_part(std::string_view& text, std::string_view lead, std::size_t least) {
  if (!text.starts_with(lead)) return std::nullopt;
  const std::string_view digits = text.substr(lead.size(), 2);
  int value = 0;
  std::size_t count = 0;
  for (; count < digits.size() && digits[count] >= '0' && digits[count] <= '9'; ++count)
    value = 10 * value + (digits[count] - '0');
  if (count < least) return std::nullopt;
  text.remove_prefix(lead.size() + count);
  return value;
}

}  // namespace

std::optional<ClockTime> parse_clock_time(std::string_view text) {
  std::optional<int> hours = take_part(text, "", 1);
  if (!hours) return std::nullopt;
  const std::optional<int> minutes = take_part(text, text.starts_with('h') ? "h" : ":", 2);
  const int seconds = take_part(text, ":", 2).value_or(0);
  if (minutes.value_or(0) >= 60 || seconds >= 60) return std::nullopt;

  std::string ending = in_lower_case(std::string(trimmed(text)));
  std::erase(ending, '.');
  const bool has_am_or_pm = ending == "am" || ending == "pm";
  if (has_am_or_pm) {
    if (*hours < 1 || *hours > 12) return std::nullopt;
    hours = *hours % 12 + (ending == "pm" ? 12 : 0);
  } else if (ending != "h" && !(minutes && text.empty())) {
    return std::nullopt;
  }
  return ClockTime{Time::of(60 * *hours + minutes.value_or(0) + seconds / 60.0), has_am_or_pm};
}

std::string clock_text(Time time) {
  const std::int64_t minutes = (std::abs(time.ticks()) + ticks_per_unit / 2) / ticks_per_unit;
  return fmt::format("{}{:02}:{:02}", time < Time() && minutes > 0 ? "-" : "", minutes / 60, minutes % 60);
}

}  // namespace echelon::io
