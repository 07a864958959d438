// What the published methods share: how they begin, and how they run a stage that solves only a restriction
// of the instance.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "base/run.hpp"
#include "routing/plan.hpp"
#include "routing/variant.hpp"

namespace echelon::routing {

// What is known before a method's first stage.
struct Start {
  const Network& network;
  std::optional<Plan> plan;
  Cost bound;
};

// When the result is the reserve: a quick plan of `heuristic` that the method itself never sees.
enum class UseReserve { if_no_plan, if_cheaper };

// Runs the method unless the diagnosis shows that there is no plan. An instance that is too large for it goes
// to `heuristic`.
[[nodiscard]] Solution solve_in_stages(const Variant& variant, const Instance& instance, bool is_too_large,
                                       const std::optional<Solution>& initial, Run& run,
                                       const std::function<Solution(Start)>& method,
                                       UseReserve use = UseReserve::if_no_plan);

// Replaces `best` if the other plan is cheaper, and then reports it.
void keep_cheaper(const Network& network, std::optional<Plan>& best, std::optional<Plan> other,
                  const char* source, Run& run);

// A silent run within another, whose limits it shares. The bounds of a restriction say nothing about the
// instance, so they must stay out of the log.
class Stage {
 public:
  explicit Stage(Run& outer, std::int64_t allowance = WorkClock::unlimited)
      : outer_(outer),
        run_({.seconds = std::nullopt,
              .work = std::nullopt,
              .gigabytes = outer.limits.gigabytes,
              .gap_percent = outer.limits.gap_percent},
             1, outer.seed) {
    run_.clock = outer.clock.fork(allowance);
  }
  Stage(const Stage&) = delete;
  Stage& operator=(const Stage&) = delete;
  ~Stage() { outer_.clock.join(run_.clock); }

  [[nodiscard]] Run& run() { return run_; }

 private:
  Run& outer_;
  Run run_;
};

}  // namespace echelon::routing
