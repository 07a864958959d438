#include "model/check/costs.hpp"

#include <cmath>
#include <set>

namespace echelon {
namespace {

// A total that went through a double, in a file or in a product, keeps at least this many leading bits.
constexpr int reliable_bits = 50;

std::optional<Tally> stage_cost(const Stage& stage) {
  Tally cost;
  bool drivable = true;
  const auto drive = [&](const Fleet& fleet, const std::vector<SiteIndex>& path) {
    cost += stage.stated(fleet.fixed_cost.ticks());
    for (int leg = 1; leg < size_of(path); ++leg) {
      const std::optional<Road> road = stage.instance.road(path[leg - 1], path[leg], stage.scenario);
      drivable = drivable && road;
      cost += stage.stated(road.value_or(Road()).cost.ticks());
    }
  };
  for (const Truck& truck : stage.trucks) drive(stage.instance.trucks, stage.path(truck));
  for (const Van& van : stage.vans) drive(stage.instance.vans, stage.path(van));
  for (const auto& [customer, share] : stage.outsourced) {
    cost += stage.share_of(stage.instance.customers[customer].outsourcing_cost.ticks(), share);
  }
  return drivable ? std::optional(cost) : std::nullopt;
}

Tally first_stage_cost(const Stage& stage) {
  const Instance& instance = stage.instance;
  const Solution& solution = stage.solution;
  Tally cost;
  for (const int depot : std::set(solution.open_depots.begin(), solution.open_depots.end())) {
    cost += stage.stated(instance.depots[depot].opening_cost.ticks());
  }
  for (const int satellite : std::set(solution.open_satellites.begin(), solution.open_satellites.end())) {
    cost += stage.stated(instance.satellites[satellite].opening_cost.ticks());
  }
  for (const auto& [customer, allocation] : solution.allocation) {
    cost += stage.stated(
        instance.customers[customer].cost_of_allocation(allocation.depot, allocation.satellite).ticks());
  }
  return cost;
}

// Rounds to a tick, which adds one to the slack.
Tally weighted(const Tally& cost, double probability) {
  if (probability == 1) return cost;
  const auto ticks = static_cast<Wide>(std::round(static_cast<double>(cost.ticks) * probability));
  return {ticks, static_cast<Wide>(std::ceil(static_cast<double>(cost.slack) * probability)) + 1 +
                     (ticks >> reliable_bits)};
}

}  // namespace

std::optional<Tally> total_cost(const std::vector<Stage>& stages) {
  Tally total = first_stage_cost(stages.front());
  for (const Stage& stage : stages) {
    const std::optional<Tally> cost = stage_cost(stage);
    if (!cost) return std::nullopt;
    total += weighted(*cost, stage.scenario.probability);
  }
  if (stages.front().precision != Precision::exact) total.slack += total.ticks >> reliable_bits;
  return total;
}

void check_claims(const Solution& solution, const Tally& cost, const Findings& findings) {
  if (solution.objective && cost.differs({solution.objective->ticks()})) {
    findings.add("objective", "the solution claims a cost of {}, but the plan costs {}",
                 solution.objective->text(), cost.text());
  }
  if (solution.bound && Tally{solution.bound->ticks()}.exceeds(cost)) {
    findings.add("bound", "the bound {} is above the cost {} of the plan", solution.bound->text(),
                 cost.text());
  }
  if (solution.status != Status::optimal) return;
  const Cost objective = solution.objective.value_or(Cost::from_ticks(static_cast<std::int64_t>(cost.ticks)));
  const Cost tolerance = optimality_tolerance(objective);
  if (!solution.bound) {
    findings.add("status", "the status is optimal, but there is no bound");
  } else if (Tally{objective.ticks(), cost.slack}.exceeds(
                 Tally{solution.bound->ticks(), tolerance.ticks()})) {
    findings.add("status", "the status is optimal, but the bound {} is more than {} below the objective {}",
                 solution.bound->text(), tolerance.text(), objective.text());
  }
}

}  // namespace echelon
