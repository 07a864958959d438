// One chain of simulated annealing. A step ruins and recreates the draft, now and then after a change of the
// fleet, and is kept if the draft's value rises by less than a random multiple of the temperature. The prices
// of overload follow the search, so that it is feasible some of the time.
#pragma once

#include <cstdint>
#include <optional>

#include "base/work_clock.hpp"
#include "routing/heuristic/atlas.hpp"
#include "routing/heuristic/draft.hpp"
#include "routing/heuristic/tuning.hpp"

namespace echelon::routing {

// What costs are like in an instance, and the constants that suit it.
struct Scale {
  Tuning tuning;
  double road = 0;  // the cost of a typical road, in ticks
  Penalties penalties;

  Scale(const Draft& first, const Tuning& constants);
};

struct Schedule {
  std::int64_t work = 0;
  double heat = 0;           // the first temperature, in typical roads
  bool holds_fleet = false;  // lets the vans adapt to the fleet before it may change
};

struct Chain {
  Draft draft;  // where it stands
  Penalties penalties;
  std::optional<Plan> best;
  Cost best_cost;
  std::uint64_t best_fleet = 0;

  // Keeps the draft's plan if it is feasible and the best so far.
  void record();
};

// Returns early when the clock expires.
void anneal(Chain& chain, const Atlas& atlas, const Scale& scale, const Schedule& schedule,
            std::uint64_t seed, WorkClock& clock);

}  // namespace echelon::routing
