#include "io/site_times.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/clock_time.hpp"
#include "io/csv.hpp"
#include "io/input_errors.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

// 8.30 or 14,45, as some countries write the time of day.
bool is_dotted_clock_time(std::string_view text) {
  if (text.size() < 4 || (text[text.size() - 3] != '.' && text[text.size() - 3] != ',')) return false;
  std::string with_colon(text);
  with_colon[text.size() - 3] = ':';
  const auto clock = parse_clock_time(with_colon);
  return clock && clock->time >= Time::of(60) && clock->time <= Time::of(24 * 60) &&
         (text.ends_with('0') || text.ends_with('5'));
}

// 0830 or 08.30.
bool has_leading_zero(std::string_view text) {
  return text.size() >= 4 && text[0] == '0' && text[1] >= '0' && text[1] <= '9';
}

}  // namespace

Time SiteTimes::read_time(std::string_view text, std::string_view name, int line) {
  const auto remember = [&](std::optional<Example>& same, const std::optional<Example>& other) {
    if (other) {
      throw InputError(
          fmt::format("{} has {}, but line {} has {}; write all times as clock times, or all as numbers",
                      name, in_quotes(text), other->line, in_quotes(other->text)));
    }
    if (!same) same = Example{std::string(text), line};
  };
  if (const std::optional<ClockTime> clock = parse_clock_time(text)) {
    remember(first_clock_, first_number_);
    return clock->time;
  }
  const std::optional<double> number = marks_.read(text);
  if (number == 0) return {};
  if (!number && text.find_first_not_of("0123456789.,") == std::string_view::npos)
    throw InputError(fmt::format("{} {}", name, marks_.explain(text)));
  if (!number || *number < 0 || *number > max_magnitude || has_leading_zero(text)) {
    throw InputError(fmt::format("{} must be a clock time such as 08:30 or a number from 0 to 1e9, not {}",
                                 name, in_quotes(text)));
  }
  remember(first_number_, first_clock_);
  const bool is_whole_hour = *number <= 24 && text.find_first_of(".,") == std::string_view::npos;
  any_dotted_ = any_dotted_ || is_dotted_clock_time(text);
  all_dotted_ = all_dotted_ && (is_dotted_clock_time(text) || is_whole_hour);
  return Time::of(*number);
}

Window SiteTimes::read_window(std::string_view text, std::string_view name, int line) {
  std::string ends = in_lower_case(std::string(text));
  const bool has_brackets = ends.starts_with('[') && ends.ends_with(']');
  if (has_brackets) ends = ends.substr(1, ends.size() - 2);
  for (const std::string_view dash : {"\u2013", "\u2014", " to ", "..", "-", ";", ", ", ","}) {
    const std::size_t place = ends.find(dash);
    if (place == std::string::npos || (dash == "," && !has_brackets)) continue;
    const std::string_view open = trimmed(std::string_view(ends).substr(0, place));
    const std::string_view close = trimmed(std::string_view(ends).substr(place + dash.size()));
    if (open.empty() || close.empty() || close.find(dash) != std::string_view::npos) break;
    return read_window(open, close, name, line);
  }
  throw InputError(
      fmt::format("{} must be one span such as 08:30-10:00 or 54-74, not {}", name, in_quotes(text)));
}

Window SiteTimes::read_window(std::string_view open, std::string_view close, std::string_view name,
                              int line) {
  const Window window{read_time(open, name, line), read_time(close, name, line)};
  const std::string span = fmt::format("{} from {} to {}", name, in_quotes(open), in_quotes(close));
  const auto start = parse_clock_time(open);
  const auto end = parse_clock_time(close);
  if (start && end && !start->has_am_or_pm && end->has_am_or_pm &&
      start->time + Time::of(12 * 60) <= end->time)
    throw InputError(span + " is ambiguous; write AM or PM at both ends");
  if (window.close < window.open) {
    throw InputError(span + " closes before it opens" +
                     (end ? "; write 14:00 for 2 PM, and 26:00 for 2 AM on the next day" : ""));
  }
  return window;
}

void SiteTimes::refuse_disguised_clock_times() const {
  if (!any_dotted_ || !all_dotted_) return;
  fail_at_line(
      first_number_->line,
      fmt::format("{} and the other times may be clock times or decimals; write 8:30 for the first, or 8.3 "
                  "for the second",
                  in_quotes(first_number_->text)));
}

}  // namespace echelon::io
