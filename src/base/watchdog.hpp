// Watches the limits that are not deterministic (time, memory, a signal) and raises one flag, which is all
// that the algorithms see of them.
#pragma once

#include <atomic>

#include "base/limits.hpp"
#include "base/stopwatch.hpp"
#include "base/ticker.hpp"
#include "base/work_clock.hpp"

namespace echelon {

enum class StopReason { none, time, memory, interrupt };

class Watchdog {
 public:
  // The time limit counts from here.
  explicit Watchdog(const Limits& limits);

  // A fresh clock that expires at any of the limits. It must not outlive the watchdog.
  [[nodiscard]] WorkClock clock() const {
    return WorkClock(limits_.work.value_or(WorkClock::unlimited), &stop_);
  }
  [[nodiscard]] StopReason reason() const { return reason_; }

  // For a limit that another process has reached.
  void stop(StopReason reason);

 private:
  void look();

  Limits limits_;
  Stopwatch stopwatch_;
  std::atomic<StopReason> reason_ = StopReason::none;
  std::atomic<bool> stop_ = false;
  Ticker ticker_;
};

}  // namespace echelon
