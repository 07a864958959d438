// The windows and closing times of a sites table: all numbers, or all clock times.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/decimal_marks.hpp"
#include "model/instance.hpp"

namespace echelon::io {

// Reading throws InputError without the line, which is given only to be remembered. `name` is the column's.
class SiteTimes {
 public:
  explicit SiteTimes(DecimalMarks marks) : marks_(marks) {}

  Time read_time(std::string_view text, std::string_view name, int line);

  // "08:30-10:00", "54 to 74" or "[54, 74]".
  Window read_window(std::string_view text, std::string_view name, int line);
  Window read_window(std::string_view open, std::string_view close, std::string_view name, int line);

  [[nodiscard]] bool are_clock_times() const { return first_clock_.has_value(); }

  // After the last row: refuses a table whose times all look like 8.30 or 0830.
  void refuse_disguised_clock_times() const;

 private:
  struct Example {
    std::string text;
    int line = 0;
  };

  DecimalMarks marks_;
  std::optional<Example> first_clock_;
  std::optional<Example> first_number_;  // other than 0, which is the same either way
  bool any_dotted_ = false;
  bool all_dotted_ = true;  // or whole hours, since a spreadsheet saves 10.00 as 10
};

}  // namespace echelon::io
