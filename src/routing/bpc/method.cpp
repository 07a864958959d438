#include "routing/bpc/method.hpp"

#include <algorithm>
#include <utility>

#include "routing/bpc/incumbent.hpp"
#include "routing/bpc/lanes.hpp"
#include "routing/bpc/search.hpp"
#include "routing/certificate/frame.hpp"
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

// With a transcript, only what the tree proves counts: neither a diagnosis nor a simple bound does.
Solution solve(const Variant& variant, const Instance& instance, const BpcSettings& settings,
               const std::optional<Solution>& initial, Run& run, Transcript* transcript) {
  const auto leave_to_heuristic = [&](const std::optional<Solution>& start) {
    run.log.line("the instance is too large for a proof; searching for a good plan instead");
    Solution solution = solve_heuristic(variant, instance, {}, start, run);
    if (transcript == nullptr) return solution;
    solution.bound = Cost();
    if (!solution.has_plan()) solution.status = Status::unknown;
    if (solution.has_plan() && !proves_optimal(*solution.objective, Cost()))
      solution.status = Status::feasible;
    return solution;
  };
  if (instance.customers.empty()) return solve_heuristic(variant, instance, {}, initial, run);
  if (!is_within_reach(instance)) return leave_to_heuristic(initial);
  const Network network(instance);
  const std::optional<Solution> diagnosis = diagnose(variant, network);
  if (diagnosis && transcript == nullptr) return *diagnosis;

  bnb::SearchResult result;
  result.bound = transcript == nullptr ? variant.simple_bound(network).units() : 0;
  run.progress.report_bound(result.bound);
  std::optional<Plan> plan = initial_plan(network, initial, run);
  if (settings.heuristic_effort > 0 && !diagnosis)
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
    result = search_routes(*linkage, settings, lane_maker, result, run, transcript);
  } catch (const LimitReached&) {
    run.log.line("stopped before the search began");
  }
  Solution solution = to_result(network, result);
  if (diagnosis) solution.explanation = diagnosis->explanation;
  return solution;
}

}  // namespace

Solution solve_bpc(const Variant& variant, const Instance& instance, const BpcSettings& settings,
                   const std::optional<Solution>& initial, Run& run) {
  return solve(variant, instance, settings, initial, run, nullptr);
}

Solution certify_bpc(const Variant& variant, const Instance& instance, const BpcSettings& settings,
                     const std::optional<Solution>& initial, Run& run, Transcript& transcript) {
  end_tree(transcript, true);  // no tree at all proves a bound of zero
  Solution solution = solve(variant, instance, settings, initial, run, &transcript);
  transcript.set_head(certificate_head(instance, solution));
  return solution;
}

}  // namespace echelon::routing
