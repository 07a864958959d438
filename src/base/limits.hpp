// When a run must stop. An absent limit does not bind.
#pragma once

#include <atomic>
#include <cstdint>
#include <optional>

namespace echelon {

struct Limits {
  std::optional<double> seconds;
  std::optional<std::int64_t> work;              // on the work clock, so the stop is reproducible
  std::optional<double> gigabytes;               // resident memory of the process
  double gap_percent = 0;                        // stop once the plan is proved this close to the optimum
  const std::atomic<bool>* interrupt = nullptr;  // raise it from a signal handler or another thread
};

}  // namespace echelon
