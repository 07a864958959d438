// The decomposition-based heuristic of Escobar-Vargas's thesis (third article, section 5.2). For each set of
// depots, one MIP routes the vans as if every truck drove straight to one satellite. It is refined until no
// two routes ask the impossible of one truck. A second MIP then routes the trucks. docs/decomposition.md
// lists where this departs from the thesis.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "base/parameters.hpp"
#include "base/run.hpp"
#include "locationrouting/synchronized/decomposition/prices.hpp"
#include "locationrouting/synchronized/decomposition/van_model.hpp"
#include "model/solution.hpp"

namespace echelon::locationrouting::synchronized {

struct DecompositionSettings {
  int routes = 500;
  int depot_sets = 64;
  int refinements = 20;
  std::int64_t mip_work_per_customer = 50'000'000;

  [[nodiscard]] Parameters parameters();
};

// Routes for the customers that are served, and allocations for the others.
struct Proposal {
  routing::Plan plan;
  std::map<int, Allocation> outsourced;  // by customer
};

[[nodiscard]] bool is_too_large_to_decompose(const Instance& instance);

// For one network, under any prices.
class Decomposition {
 public:
  // Lists the van routes. Throws LimitReached.
  Decomposition(const routing::Network& network, const DecompositionSettings& settings, WorkClock& clock);

  // The plan of least `Prices::total` that it finds. Returns early, without throwing, when the clock expires.
  // `on_improvement` hears of each better plan. The prices must not allow outsourcing.
  [[nodiscard]] std::optional<routing::Plan> solve(
      const Prices& prices, Run& run,
      const std::function<void(const routing::Plan&)>& on_improvement = {}) const;

  // All that it meets, also under prices that allow outsourcing. It begins with the sets of depots whose
  // designs can be cheapest, and returns early in the same way.
  [[nodiscard]] std::vector<Proposal> propose(const Prices& prices, Run& run) const;

 private:
  [[nodiscard]] std::vector<Proposal> solve_for(std::span<const int> depots, const Prices& prices,
                                                Run& run) const;
  [[nodiscard]] std::optional<routing::Plan> supply(const SecondEchelon& echelon, bool has_spare_trucks,
                                                    const Prices& prices, Run& run) const;
  [[nodiscard]] std::int64_t mip_work() const;

  const routing::Network& network_;
  DecompositionSettings settings_;
  std::vector<TimedRoute> routes_;
};

// The method `decomposition`. `initial` must have passed the checker.
[[nodiscard]] Solution solve_decomposition(const Instance& instance, const DecompositionSettings& settings,
                                           const std::optional<Solution>& initial, Run& run);

}  // namespace echelon::locationrouting::synchronized
