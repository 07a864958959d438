// The method `bottom-up` (Farham, Iyigun and Süral, section 4.2): cluster the customers into van routes at
// every satellite, then let the path model choose among these routes, and open the facilities for them.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/parameters.hpp"
#include "base/run.hpp"
#include "locationrouting/path_model/path_model.hpp"
#include "locationrouting/variant.hpp"

namespace echelon::locationrouting {

// A tenth of a second or so. Without a limit, the MIP could take all the time of the stages after it.
constexpr std::int64_t default_mip_work_per_customer = 100'000'000;

struct BottomUpSettings {
  double distance_penalty = 1.75;
  bool cluster_history = true;
  bool local_search = true;
  std::int64_t mip_work_per_customer = default_mip_work_per_customer;

  [[nodiscard]] Parameters parameters();
};

// Feasible routes, no two of which serve the same customers from the same satellite. They include the vans of
// the plan, or cheaper orders of them. Empty if the run has reached a limit.
[[nodiscard]] std::vector<VanRoute> candidate_routes(const Network& network, const BottomUpSettings& settings,
                                                     const std::optional<Plan>& plan, Run& run);

// The best plan that the path model finds with these routes, in a stage of its own. A work of 0 sets no
// limit.
[[nodiscard]] std::optional<Plan> select_routes(const Network& network, std::vector<VanRoute> routes,
                                                std::int64_t work_per_customer, Run& run);

// Both steps. Replaces the plan of the start if they find a cheaper one.
void improve_bottom_up(Start& start, const BottomUpSettings& settings, Run& run);

[[nodiscard]] Solution solve_bottom_up(const Instance& instance, const BottomUpSettings& settings,
                                       const std::optional<Solution>& initial, Run& run);

}  // namespace echelon::locationrouting
