#include "base/watchdog.hpp"

#include <unistd.h>

#include <algorithm>
#include <fstream>

namespace echelon {
namespace {

constexpr std::chrono::milliseconds look_period{5};

// Stopping takes a moment, in which memory may still grow: by a tenth, or by a few large tables if that is
// more.
constexpr double reserve_share = 0.1;
constexpr double least_reserve_gigabytes = 0.064;

double stopping_gigabytes(double limit) {
  return limit - std::min(limit / 2, std::max(reserve_share * limit, least_reserve_gigabytes));
}

// Zero where the system does not tell.
double resident_gigabytes() {
  std::ifstream status("/proc/self/statm");
  double total_pages = 0;
  double resident_pages = 0;
  status >> total_pages >> resident_pages;
  return resident_pages * static_cast<double>(sysconf(_SC_PAGESIZE)) * 1e-9;
}

}  // namespace

Watchdog::Watchdog(const Limits& limits) : limits_(limits), ticker_(look_period, [this] { look(); }) {
  look();
}

void Watchdog::stop(StopReason reason) {
  if (stop_) return;
  reason_ = reason;
  stop_ = true;
}

void Watchdog::look() {
  if (limits_.interrupt != nullptr && *limits_.interrupt) {
    stop(StopReason::interrupt);
  } else if (limits_.seconds && stopwatch_.seconds() >= *limits_.seconds) {
    stop(StopReason::time);
  } else if (limits_.gigabytes && resident_gigabytes() >= stopping_gigabytes(*limits_.gigabytes)) {
    stop(StopReason::memory);
  }
}

}  // namespace echelon
