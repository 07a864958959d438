#include "base/progress.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string>

namespace echelon {
namespace {

constexpr std::chrono::milliseconds look_period{250};
constexpr double longest_pause = 3;     // seconds; users are promised a row every five
constexpr double shortest_pause = 0.2;  // seconds; a heuristic improves too often to show it all

// A milestone is kept once the run has grown by this factor since the one before it. An hour then has about
// 300.
constexpr double milestone_spacing = 1.05;
constexpr double first_milestone = 1e-3;  // seconds

std::string cell(std::optional<double> value, bool negated) {
  if (!value) return "-";
  if (negated) value = 0 - *value;
  return std::abs(*value) < 1e10 ? fmt::format("{:.4f}", *value) : fmt::format("{:.8e}", *value);
}

std::string gap_cell(std::optional<double> bound, std::optional<double> incumbent) {
  if (!bound || !incumbent) return "-";
  const double size = std::max(std::abs(*incumbent), std::abs(*bound));
  return fmt::format("{:.2f}%", size == 0 ? 0 : 100 * std::abs(*incumbent - *bound) / size);
}

}  // namespace

Progress::Progress(const Log& log)
    : log_(log), ticker_(look_period, [this] {
        const std::lock_guard lock(mutex_);
        if (stopwatch_.seconds() >= longest_pause) print_if_due(longest_pause, "");
      }) {}

void Progress::show_negated() {
  const std::lock_guard lock(mutex_);
  negated_ = true;
}

void Progress::report_nodes(std::int64_t solved, std::int64_t open) {
  const std::lock_guard lock(mutex_);
  solved_ = solved;
  open_ = open;
}

void Progress::report_bound(double bound) {
  const std::lock_guard lock(mutex_);
  bound_ = std::isfinite(bound) ? std::optional(bound) : std::nullopt;
  record();
}

void Progress::report_incumbent(double objective, std::string_view source) {
  const std::lock_guard lock(mutex_);
  incumbent_ = objective;
  record();
  print_if_due(shortest_pause, source);
}

void Progress::print(std::string_view event) {
  const std::lock_guard lock(mutex_);
  print_row(event);
}

void Progress::print_if_changed() {
  const std::lock_guard lock(mutex_);
  if (cell(bound_, false) + cell(incumbent_, false) != last_row_values_) print_row("");
}

std::vector<Milestone> Progress::history() const {
  const std::lock_guard lock(mutex_);
  return history_;
}

void Progress::record() {
  const auto shown = [&](std::optional<double> value) { return value && negated_ ? 0 - *value : value; };
  const Milestone now{stopwatch_.seconds(), shown(bound_), shown(incumbent_)};
  const std::size_t count = history_.size();
  if (count > 0 && history_.back().bound == now.bound && history_.back().incumbent == now.incumbent) return;
  if (count > 1 && now.seconds < milestone_spacing * history_[count - 2].seconds + first_milestone)
    history_.pop_back();
  history_.push_back(now);
}

void Progress::print_if_due(double pause, std::string_view event) {
  if (!last_row_seconds_ || stopwatch_.seconds() - *last_row_seconds_ >= pause) print_row(event);
}

void Progress::print_row(std::string_view event) {
  if (!last_row_seconds_) {
    log_.line(fmt::format("{:>8} {:>9} {:>8} {:>15} {:>15} {:>8}", "time", "nodes", "open", "bound",
                          "incumbent", "gap"));
  }
  last_row_seconds_ = stopwatch_.seconds();
  last_row_values_ = cell(bound_, false) + cell(incumbent_, false);
  log_.line(fmt::format("{:>7.2f}s {:>9} {:>8} {:>15} {:>15} {:>8}{}{}", *last_row_seconds_, solved_, open_,
                        cell(bound_, negated_), cell(incumbent_, negated_), gap_cell(bound_, incumbent_),
                        event.empty() ? "" : "  ", event));
}

}  // namespace echelon
