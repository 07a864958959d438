// The deterministic clock. Algorithms count their elementary steps on it, and base every decision about
// effort on that count, never on seconds. One unit is meant to take about a nanosecond.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <exception>
#include <limits>

namespace echelon {

// Unwinds an algorithm whose clock has expired, up to the caller that holds the best plan and bound.
class LimitReached : public std::exception {
 public:
  [[nodiscard]] const char* what() const noexcept override { return "a limit was reached"; }
};

class WorkClock {
 public:
  static constexpr std::int64_t unlimited = std::numeric_limits<std::int64_t>::max();

  WorkClock() = default;

  // Expires after `limit` units, or as soon as `stop` is raised (see Watchdog).
  explicit WorkClock(std::int64_t limit, const std::atomic<bool>* stop = nullptr)
      : limit_(limit), stop_(stop) {}

  void tick(std::int64_t work) { spent_ += work; }
  [[nodiscard]] std::int64_t spent() const { return spent_; }
  [[nodiscard]] std::int64_t remaining() const { return limit_ - spent_; }

  [[nodiscard]] bool expired() const {
    return spent_ >= limit_ || (stop_ != nullptr && stop_->load(std::memory_order_relaxed));
  }
  void throw_if_expired() const {
    if (expired()) throw LimitReached();
  }

  // A clock for a subtask, starting at zero. It expires after `allowance` units, or when this one would.
  [[nodiscard]] WorkClock fork(std::int64_t allowance = unlimited) const {
    return WorkClock(std::min(allowance, remaining()), stop_);
  }
  void join(const WorkClock& subtask) { spent_ += subtask.spent_; }

 private:
  std::int64_t spent_ = 0;
  std::int64_t limit_ = unlimited;
  const std::atomic<bool>* stop_ = nullptr;
};

}  // namespace echelon
