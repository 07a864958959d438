#include "model/checker.hpp"

#include <algorithm>
#include <limits>

#include "model/check/costs.hpp"
#include "model/check/stage.hpp"

namespace echelon {
namespace {

// In a two-stage problem each customer has one open depot and one open satellite.
void check_allocation(const Instance& instance, const Solution& solution, const Findings& findings) {
  if (!instance.rules().two_stage()) return;
  for (int customer = 0; customer < size_of(instance.customers); ++customer) {
    const std::string name = instance.label(instance.customer_site(customer));
    const auto found = solution.allocation.find(customer);
    if (found == solution.allocation.end()) {
      findings.add("allocation", "{} has no allocation", name);
      continue;
    }
    const auto require_open = [&](const std::vector<int>& open, int facility, SiteIndex site) {
      if (std::find(open.begin(), open.end(), facility) != open.end()) return;
      findings.add("closed-facility", "{} is allocated to {}, which is not open", name, instance.label(site));
    };
    const Allocation& allocation = found->second;
    require_open(solution.open_depots, allocation.depot, Instance::depot_site(allocation.depot));
    require_open(solution.open_satellites, allocation.satellite,
                 instance.satellite_site(allocation.satellite));
  }
}

std::optional<Cost> check_cost(const std::vector<Stage>& stages, const Findings& findings) {
  const std::optional<Tally> cost = total_cost(stages);
  if (!cost) return std::nullopt;
  if (cost->ticks > std::numeric_limits<std::int64_t>::max()) {
    findings.add("objective", "the plan costs {}, above the limit of 9.2e12 for a total", cost->text());
    return std::nullopt;
  }
  check_claims(stages.front().solution, *cost, findings);
  return Cost::from_ticks(static_cast<std::int64_t>(cost->ticks));
}

}  // namespace

bool CheckResult::breaks(std::string_view rule) const {
  return std::any_of(violations.begin(), violations.end(),
                     [&](const Violation& violation) { return violation.rule == rule; });
}

std::string CheckResult::text() const {
  std::string lines;
  for (const Violation& violation : violations)
    lines += fmt::format("{}: {}\n", violation.rule, violation.message);
  return lines;
}

CheckResult check(const Instance& instance, const Solution& solution, Precision precision) {
  CheckResult result;
  const Findings findings{result.violations, ""};
  if (!solution.has_plan()) {
    findings.add("no-plan", "the status is {}, so there is no plan to check", name_of(solution.status));
    return result;
  }
  check_first_stage_shape(instance, solution, findings);
  if (!result.passed()) return result;

  const Scenario certainty{1, {}, std::nullopt};
  const std::map<int, double> nothing_outsourced;
  std::vector<Stage> stages;
  if (instance.scenarios.empty()) {
    stages.push_back({instance, solution, certainty, solution.trucks, solution.vans, nothing_outsourced,
                      precision, findings});
  }
  for (int index = 0; index < size_of(instance.scenarios); ++index) {
    const ScenarioPlan& plan = solution.scenarios[index];
    stages.push_back({instance, solution, instance.scenarios[index], plan.trucks, plan.vans, plan.outsourced,
                      precision, Findings{result.violations, fmt::format("scenario {}: ", index + 1)}});
  }
  for (const Stage& stage : stages) check_shape(stage);
  if (!result.passed()) return result;

  check_allocation(instance, solution, findings);
  for (const Stage& stage : stages) {
    check_routes(stage);
    check_supply(stage);
    check_loads(stage);
    check_times(stage);
  }
  result.cost = check_cost(stages, findings);
  return result;
}

}  // namespace echelon
