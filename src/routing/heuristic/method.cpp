#include "routing/heuristic/method.hpp"

#include <algorithm>
#include <utility>

#include "base/random.hpp"
#include "model/checker.hpp"

namespace echelon::routing {
namespace {

// Under a time limit, rounds double from this work per customer, so that an early stop finds a finished one.
constexpr std::int64_t first_round_per_customer = 100'000;

// The round that the time limit cuts short is mostly lost, so none gets more work than this per second
// allowed.
constexpr double round_per_second = 2e8;

// More work than any run lives to see.
constexpr double endless_work = 1e18;

bool is_close_enough(const Network& network, const std::optional<Plan>& plan, Cost bound,
                     const Limits& limits) {
  if (!plan) return false;
  const Cost cost = cost_of(network, *plan);
  return proves_optimal(cost, bound) || (cost - bound).units() <= cost.units() * limits.gap_percent / 100;
}

std::int64_t to_work(double work) { return static_cast<std::int64_t>(std::min(work, endless_work)); }

// A short round, for an early plan and for gaps that are easy to meet; then the rest.
std::int64_t round_work(const Network& network, const HeuristicSettings& settings, const Run& run,
                        int round) {
  const double customers = network.customer_count();
  double work = first_round_per_customer * customers;
  if (run.limits.seconds) {
    const double most = std::max(work, round_per_second * *run.limits.seconds);
    for (int doubling = 0; doubling < round && work < most; ++doubling) work *= 2;
    return to_work(std::min(work, most));
  }
  const double all = run.limits.work ? static_cast<double>(run.clock.remaining())
                                     : static_cast<double>(settings.work_per_customer) * customers;
  return to_work(round == 0 ? std::min(work, all) : all);
}

}  // namespace

Parameters HeuristicSettings::parameters() {
  return {{"work_per_customer", &work_per_customer,
           "work units (about a nanosecond each) per customer, when no time or work limit is given"}};
}

Solution solve_heuristic(const Variant& variant, const Instance& instance, const HeuristicSettings& settings,
                         const std::optional<Solution>& initial, Run& run) {
  const Network network(instance);
  if (auto infeasible = diagnose(variant, network)) return std::move(*infeasible);
  const Cost bound = variant.simple_bound(network);
  run.progress.report_bound(bound.units());

  std::optional<Plan> plan = initial_plan(network, initial, run);
  const bool has_limit = run.limits.seconds || run.limits.work;
  for (int round = 0; has_limit || round < 2; ++round) {
    plan = improve(variant, network, std::move(plan), round_work(network, settings, run, round), run, round);
    if (run.clock.expired() || is_close_enough(network, plan, bound, run.limits)) break;
  }
  return conclude(network, plan, bound);
}

std::optional<Solution> diagnose(const Variant& variant, const Network& network) {
  std::optional<std::string> explanation = variant.explain_infeasibility(network);
  if (!explanation) return std::nullopt;
  Solution solution;
  solution.problem = network.instance().problem;
  solution.status = Status::infeasible;
  solution.explanation = std::move(*explanation);
  return solution;
}

std::optional<Plan> initial_plan(const Network& network, const std::optional<Solution>& initial, Run& run) {
  if (!initial || !initial->has_plan()) return std::nullopt;
  Plan plan = to_plan(network, *initial);
  const CheckResult result = check(network.instance(), to_solution(network, plan), Precision::exact);
  if (!result.passed()) {
    run.log.line("The initial plan is left aside: it holds only up to rounding. " +
                 result.violations.front().message);
    return std::nullopt;
  }
  run.progress.report_incumbent(cost_of(network, plan).units(), "initial");
  return plan;
}

std::optional<Plan> improve(const Variant& variant, const Network& network, std::optional<Plan> start,
                            std::int64_t work, Run& run, int round) {
  const auto report = [&](const Plan& plan) {
    verify(network, plan);
    run.progress.report_incumbent(cost_of(network, plan).units(), "heuristic");
  };
  return variant.search_plans(network, {work, mix(run.seed) + round, std::move(start), report}, run.workers,
                              run.clock);
}

Solution conclude(const Network& network, const std::optional<Plan>& plan, Cost bound) {
  Solution solution;
  if (plan) {
    verify(network, *plan);
    solution = to_solution(network, *plan);
    const Cost cost = cost_of(network, *plan);
    solution.bound = std::min(bound, cost);
    if (proves_optimal(cost, *solution.bound)) solution.status = Status::optimal;
  } else {
    solution.problem = network.instance().problem;
    solution.bound = bound;
    solution.explanation = "the search stopped before it found a plan; there may still be one";
  }
  return solution;
}

}  // namespace echelon::routing
