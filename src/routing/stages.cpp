#include "routing/stages.hpp"

#include <fmt/core.h>

#include <utility>

#include "routing/heuristic/method.hpp"

namespace echelon::routing {
namespace {

// Enough for a fair plan, and little beside the work of any of the methods.
constexpr std::int64_t reserve_work_per_customer = 100'000;

std::optional<Plan> find_reserve(const Variant& variant, const Network& network, Run& run) {
  std::optional<Plan> reserve = improve(
      variant, network, std::nullopt, reserve_work_per_customer * network.customer_count(), Stage(run).run());
  if (reserve)
    run.log.line(fmt::format("a plan of `heuristic` that costs {:.4f} is kept in reserve",
                             cost_of(network, *reserve).units()));
  return reserve;
}

// Keeps the bound and the statistics of the method.
Solution fall_back(const Network& network, const Plan& reserve, const Solution& own, Cost simple_bound,
                   Run& run) {
  run.log.line(fmt::format("the method found no {}plan; returning the one in reserve",
                           own.has_plan() ? "cheaper " : ""));
  run.progress.report_incumbent(cost_of(network, reserve).units(), "reserve");
  Solution solution = conclude(network, reserve, own.bound.value_or(simple_bound));
  solution.statistics = own.statistics;
  return solution;
}

}  // namespace

Solution solve_in_stages(const Variant& variant, const Instance& instance, bool is_too_large,
                         const std::optional<Solution>& initial, Run& run,
                         const std::function<Solution(Start)>& method, UseReserve use) {
  if (is_too_large) {
    run.log.line("the instance is too large for this method; running `heuristic` instead");
    return solve_heuristic(variant, instance, {}, initial, run);
  }
  const Network network(instance);
  if (instance.customers.empty()) return conclude(network, empty_plan(network), Cost());
  if (std::optional<Solution> infeasible = diagnose(variant, network)) return *infeasible;
  const Cost bound = variant.simple_bound(network);
  run.progress.report_bound(bound.units());
  std::optional<Plan> plan = initial_plan(network, initial, run);
  if (plan && use == UseReserve::if_no_plan) return method({network, std::move(plan), bound});

  const std::optional<Plan> reserve = find_reserve(variant, network, run);
  Solution own = method({network, std::move(plan), bound});
  if (!reserve) return own;
  if (own.has_plan() && (use == UseReserve::if_no_plan || own.objective <= cost_of(network, *reserve)))
    return own;
  return fall_back(network, *reserve, own, bound, run);
}

void keep_cheaper(const Network& network, std::optional<Plan>& best, std::optional<Plan> other,
                  const char* source, Run& run) {
  if (!other || (best && cost_of(network, *best) <= cost_of(network, *other))) return;
  best = std::move(other);
  run.progress.report_incumbent(cost_of(network, *best).units(), source);
}

}  // namespace echelon::routing
