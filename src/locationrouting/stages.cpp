#include "locationrouting/stages.hpp"

#include <utility>

#include "locationrouting/variant.hpp"
#include "routing/heuristic/method.hpp"

namespace echelon::locationrouting {

Solution solve_in_stages(const Instance& instance, bool is_too_large, const std::optional<Solution>& initial,
                         Run& run, const std::function<Solution(Start)>& method) {
  const routing::Variant variant = facility_variant();
  if (is_too_large) {
    run.log.line("the instance is too large for this method; running `heuristic` instead");
    return solve_heuristic(variant, instance, {}, initial, run);
  }
  const Network network(instance);
  if (instance.customers.empty()) return conclude(network, empty_plan(network), Cost());
  if (std::optional<Solution> infeasible = diagnose(variant, network)) return *infeasible;
  const Cost bound = variant.simple_bound(network);
  run.progress.report_bound(bound.units());
  return method({network, initial_plan(network, initial, run), bound});
}

void keep_cheaper(const Network& network, std::optional<Plan>& best, std::optional<Plan> other,
                  const char* source, Run& run) {
  if (!other || (best && cost_of(network, *best) <= cost_of(network, *other))) return;
  best = std::move(other);
  run.progress.report_incumbent(cost_of(network, *best).units(), source);
}

}  // namespace echelon::locationrouting
