// Times of day, which count as minutes since midnight.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/units.hpp"

namespace echelon::io {

struct ClockTime {
  Time time;
  bool has_am_or_pm = false;
};

// "08:30", "8:30:15", "8h30", "8:30 AM" or "8pm". Hours from 24 on are the next days'.
[[nodiscard]] std::optional<ClockTime> parse_clock_time(std::string_view text);

// "08:30", to the nearest minute.
[[nodiscard]] std::string clock_text(Time time);

}  // namespace echelon::io
