#include "base/workers.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <exception>
#include <vector>

namespace echelon {

struct Workers::Arena {
  explicit Arena(int count)
      : allowance(tbb::global_control::max_allowed_parallelism, count), threads(count) {}

  tbb::global_control allowance;  // lets the user ask for more threads than cores
  tbb::task_arena threads;
};

Workers::Workers(int threads)
    : threads_(threads), arena_(threads > 1 ? std::make_unique<Arena>(threads) : nullptr) {}

Workers::~Workers() = default;

void Workers::for_each(int count, WorkClock& clock, const std::function<void(int, WorkClock&)>& task) const {
  // A cache line each, or the threads would fight over their neighbours' clocks.
  struct alignas(64) Slot {
    WorkClock clock;
    std::exception_ptr failure;
  };
  std::vector<Slot> slots(count, Slot{clock.fork(), nullptr});
  const auto run = [&](int index) {
    try {
      task(index, slots[index].clock);
    } catch (...) {
      slots[index].failure = std::current_exception();
    }
  };
  if (arena_ && count > 1) {
    arena_->threads.execute([&] { tbb::parallel_for(0, count, run, tbb::simple_partitioner()); });
  } else {
    for (int index = 0; index < count; ++index) run(index);
  }
  for (const Slot& slot : slots) clock.join(slot.clock);
  for (const Slot& slot : slots) {
    if (slot.failure) std::rethrow_exception(slot.failure);
  }
}

}  // namespace echelon
