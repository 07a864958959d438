// The parallel loop. Each task writes only to its own slot and counts on its own work clock, so the outcome
// is the same on any number of threads.
#pragma once

#include <functional>
#include <memory>

#include "base/work_clock.hpp"

namespace echelon {

class Workers {
 public:
  explicit Workers(int threads);
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers();

  [[nodiscard]] int threads() const { return threads_; }

  // Runs task(0), ..., task(count - 1), each on a fork of `clock`, and joins the forks. If tasks throw, all
  // still run, and the exception of the lowest index is passed on. Loops may nest.
  void for_each(int count, WorkClock& clock, const std::function<void(int, WorkClock&)>& task) const;

 private:
  struct Arena;
  int threads_;
  std::unique_ptr<Arena> arena_;  // null on one thread
};

}  // namespace echelon
