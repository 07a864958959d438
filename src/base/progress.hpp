// The table of time, nodes, bound, incumbent and gap. Methods report what they know when they learn it; a
// thread of the table's own keeps the rows coming while they are busy.
#pragma once

#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/log.hpp"
#include "base/milestone.hpp"
#include "base/stopwatch.hpp"
#include "base/ticker.hpp"

namespace echelon {

class Progress {
 public:
  explicit Progress(const Log& log);

  // For a maximum that is found as the minimum of its negative: the table shows the user's sign.
  void show_negated();

  void report_nodes(std::int64_t solved, std::int64_t open);
  void report_bound(double bound);

  // Prints a row, unless one has just been printed. `source` says who found the plan.
  void report_incumbent(double objective, std::string_view source);

  // Prints a row now.
  void print(std::string_view event);

  // Prints a row unless the last one shows the present bound and incumbent.
  void print_if_changed();

  // How bound and incumbent have moved, in the user's sign. Changes that follow each other closely are
  // merged.
  [[nodiscard]] std::vector<Milestone> history() const;

 private:
  void record();
  void print_row(std::string_view event);
  void print_if_due(double pause, std::string_view event);

  const Log& log_;
  Stopwatch stopwatch_;
  mutable std::mutex mutex_;
  bool negated_ = false;
  std::int64_t solved_ = 0;
  std::int64_t open_ = 0;
  std::optional<double> bound_;
  std::optional<double> incumbent_;
  std::optional<double> last_row_seconds_;
  std::string last_row_values_;
  std::vector<Milestone> history_;
  Ticker ticker_;
};

}  // namespace echelon
