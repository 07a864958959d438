// What every method is handed besides its instance and its settings.
#pragma once

#include <cstdint>

#include "base/limits.hpp"
#include "base/log.hpp"
#include "base/progress.hpp"
#include "base/watchdog.hpp"
#include "base/work_clock.hpp"
#include "base/workers.hpp"

namespace echelon {

class Ranks;

struct Run {
  // The limits count from here.
  explicit Run(const Limits& run_limits = {}, int threads = 1, std::uint64_t run_seed = 0,
               Log::Sink sink = {})
      : limits(run_limits), seed(run_seed), log(std::move(sink)), workers(threads) {}

  Limits limits;
  std::uint64_t seed;
  Log log;
  Workers workers;
  Ranks* ranks = nullptr;  // if other processes help
  Progress progress{log};
  Watchdog watchdog{limits};
  WorkClock clock = watchdog.clock();
};

}  // namespace echelon
