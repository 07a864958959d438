#include "base/watchdog.hpp"

#include <unistd.h>

#include <fstream>

namespace echelon {
namespace {

constexpr std::chrono::milliseconds look_period{5};

// Stopping takes a moment, in which memory may still grow.
constexpr double memory_safety_share = 0.9;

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

void Watchdog::look() {
  if (stop_) return;
  if (limits_.interrupt != nullptr && *limits_.interrupt) {
    reason_ = StopReason::interrupt;
  } else if (limits_.seconds && stopwatch_.seconds() >= *limits_.seconds) {
    reason_ = StopReason::time;
  } else if (limits_.gigabytes && resident_gigabytes() >= memory_safety_share * *limits_.gigabytes) {
    reason_ = StopReason::memory;
  } else {
    return;
  }
  stop_ = true;
}

}  // namespace echelon
