// Runs a task that may be given up.
#pragma once

#include <cstdint>

#include "base/work_clock.hpp"

namespace echelon {

// Calls `task` with a clock that expires after `allowance`, and returns whether it ended in time. Throws
// LimitReached only if `clock` itself has expired.
template <class Task>
bool attempt(WorkClock& clock, std::int64_t allowance, Task task) {
  WorkClock own = clock.fork(allowance);
  bool has_ended = true;
  try {
    task(own);
  } catch (const LimitReached&) {
    has_ended = false;
  }
  clock.join(own);
  clock.throw_if_expired();
  return has_ended;
}

}  // namespace echelon
