#include "routing/bpc/method.hpp"

#include <algorithm>
#include <utility>

#include "routing/bpc/incumbent.hpp"
#include "routing/bpc/lanes.hpp"
#include "routing/bpc/search.hpp"
#include "routing/heuristic/method.hpp"

namespace echelon::routing {
namespace {

// The first search for a plan grows with the customers as the proof does: with their cube while they are few,
// then with their square, up to a cap.
constexpr double search_work_per_triple = 1.4e3;
constexpr double search_work_per_pair = 7e4;
constexpr double max_search_work_per_customer = 2e7;

std::int64_t first_search_work(const Network& network, const BpcSettings& settings) {
  const double customers = network.customer_count();
  const double work = customers * std::min({search_work_per_triple * customers * customers,
                                            search_work_per_pair * customers, max_search_work_per_customer});
  return static_cast<std::int64_t>(std::min(settings.heuristic_effort * work, 1e18));
}

}  // namespace

Solution solve_bpc(const Variant& variant, const Instance& instance, const BpcSettings& settings,
                   const std::optional<Solution>& initial, Run& run) {
  const auto leave_to_heuristic = [&](const std::optional<Solution>& start) {
    run.log.line("the instance is too large for a proof; searching for a good plan instead");
    return solve_heuristic(variant, instance, {}, start, run);
  };
  if (instance.customers.empty()) return solve_heuristic(variant, instance, {}, initial, run);
  if (!is_within_reach(instance)) return leave_to_heuristic(initial);
  const Network network(instance);
  if (std::optional<Solution> infeasible = diagnose(variant, network)) return *infeasible;

  bnb::SearchResult result;
  result.bound = variant.simple_bound(network).units();
  run.progress.report_bound(result.bound);
  std::optional<Plan> plan = initial_plan(network, initial, run);
  if (settings.heuristic_effort > 0)
    plan = improve(variant, network, std::move(plan), first_search_work(network, settings), run);
  if (plan) result.incumbent = to_incumbent(network, std::move(*plan), "heuristic");
  try {
    const auto lane_maker = [&](const Workspace& blank, int lane) {
      return make_lane(blank, lane == 0 && settings.polish_share > 0);
    };
    const std::unique_ptr<Linkage> linkage = variant.link(network, settings, run);
    if (!linkage) {
      return leave_to_heuristic(result.incumbent.solution
                                    ? std::optional(to_solution(network, plan_of(result.incumbent)))
                                    : std::nullopt);
    }
    result = search_routes(*linkage, settings, lane_maker, result, run);
  } catch (const LimitReached&) {
    run.log.line("stopped before the search began");
  }
  return to_result(network, result);
}

}  // namespace echelon::routing
