#include "base/units.hpp"

#include <fmt/core.h>

#include <cmath>
#include <cstdlib>

namespace echelon {

std::int64_t to_ticks(double value) { return std::llround(value * ticks_per_unit); }

std::string format_ticks(std::int64_t ticks) {
  std::string text = fmt::format("{}{}.{:06}", ticks < 0 ? "-" : "", std::abs(ticks / ticks_per_unit),
                                 std::abs(ticks % ticks_per_unit));
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text;
}

}  // namespace echelon
