// The method `heuristic`, and the first and last steps of every routing method.
#pragma once

#include <cstdint>
#include <optional>

#include "base/parameters.hpp"
#include "base/run.hpp"
#include "model/instance.hpp"
#include "model/solution.hpp"
#include "routing/network.hpp"
#include "routing/plan.hpp"
#include "routing/variant.hpp"

namespace echelon::routing {

struct HeuristicSettings {
  std::int64_t work_per_customer = 15'000'000;

  [[nodiscard]] Parameters parameters();
};

// With a time or work limit it searches until then; without, for the work in the settings. `initial` must
// have passed the checker.
[[nodiscard]] Solution solve_heuristic(const Variant& variant, const Instance& instance,
                                       const HeuristicSettings& settings,
                                       const std::optional<Solution>& initial, Run& run);

// The solution `infeasible` with its explanation, if the diagnosis finds one.
[[nodiscard]] std::optional<Solution> diagnose(const Variant& variant, const Network& network);

// The routes of a checked solution, if they are feasible to the tick. The checker forgives rounding in files.
[[nodiscard]] std::optional<Plan> initial_plan(const Network& network, const std::optional<Solution>& initial,
                                               Run& run);

// Searches for `work` units, verifying and reporting each better plan. Never worse than the start. Different
// rounds draw different random numbers.
[[nodiscard]] std::optional<Plan> improve(const Variant& variant, const Network& network,
                                          std::optional<Plan> start, std::int64_t work, Run& run,
                                          int round = 0);

// The verified plan as `optimal` or `feasible`, as the bound allows; `unknown` without a plan.
[[nodiscard]] Solution conclude(const Network& network, const std::optional<Plan>& plan, Cost bound);

}  // namespace echelon::routing
