// The ruin-and-recreate heuristic.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "base/work_clock.hpp"
#include "base/workers.hpp"
#include "routing/network.hpp"
#include "routing/plan.hpp"

namespace echelon::routing {

struct SearchRequest {
  std::int64_t work = 0;  // to spend in all; the annealing schedule is stretched over it
  std::uint64_t seed = 0;
  std::optional<Plan> start;

  // Hears of better plans from time to time, on the calling thread.
  std::function<void(const Plan&)> on_improvement;
};

// The best plan found, never worse than the start. Returns early, without throwing, when the clock expires.
[[nodiscard]] std::optional<Plan> search_plans(const Network& network, const SearchRequest& request,
                                               const Workers& workers, WorkClock& clock);

}  // namespace echelon::routing
