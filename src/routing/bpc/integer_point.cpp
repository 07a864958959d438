#include "routing/bpc/integer_point.hpp"

#include <algorithm>
#include <cmath>

namespace echelon::routing {
namespace {

struct PlanSolution : bnb::Solution {
  explicit PlanSolution(Plan found) : plan(std::move(found)) {}
  Plan plan;
};

bool is_whole(double value) { return std::abs(value - std::round(value)) <= integrality_tolerance; }

}  // namespace

bnb::Incumbent to_incumbent(const Network& network, Plan plan, const char* source) {
  verify(network, plan);
  const double objective = cost_of(network, plan).units();
  return {objective, std::make_shared<PlanSolution>(std::move(plan)), source};
}

const Plan& plan_of(const bnb::Incumbent& incumbent) {
  return static_cast<const PlanSolution&>(*incumbent.solution).plan;
}

std::optional<IntegerPoint> IntegerPoint::from(const Formulation& formulation, const Support& support) {
  if (!std::ranges::all_of(support.values, is_whole) ||
      !std::ranges::all_of(support.trucks, is_whole, &Support::Truck::value)) {
    return std::nullopt;
  }
  IntegerPoint point(formulation);
  for (const Support::Truck& used : support.trucks)
    point.fleet_.insert(point.fleet_.end(), std::lround(used.value), used.truck);
  for (int index = 0; index < support.routes.size(); ++index) {
    if (support.values[index] < 0.5) continue;
    const RouteView route = support.routes[index];
    point.routes_.push_back(route.to_van_route());
    point.loads_.push_back(
        {route.satellite, route.level, freight_of(formulation.network(), point.routes_.back()).delivery});
  }
  return point;
}

bool IntegerPoint::has_stand_in() const {
  return std::ranges::any_of(fleet_, [&](int truck) { return !formulation_->trucks()[truck].route; });
}

std::optional<std::vector<int>> IntegerPoint::pack(const std::vector<VanLoad>& loads,
                                                   WorkClock& clock) const {
  return pack_vans(formulation_->trucks(), fleet_, loads, formulation_->network().truck_capacity(), clock);
}

std::optional<Plan> IntegerPoint::to_plan(WorkClock& clock) const {
  const std::optional<std::vector<int>> places = pack(loads_, clock);
  if (!places) return std::nullopt;
  Plan plan = empty_plan(formulation_->network());
  std::vector<int> truck_of_place(fleet_.size(), -1);
  for (const int place : *places) {
    if (truck_of_place[place] < 0) {
      truck_of_place[place] = size_of(plan.trucks);
      plan.trucks.push_back(*formulation_->trucks()[fleet_[place]].route);
    }
    plan.vans.push_back(routes_[plan.vans.size()]);
    assign_van(formulation_->network(), plan.vans.back(), truck_of_place[place], plan);
  }
  return plan;
}

IntegerPoint::Conflict IntegerPoint::conflict(WorkClock& clock) const {
  if (pack(loads_, clock)) return {};
  Conflict conflict{routes_, loads_};
  for (int van = size_of(routes_) - 1; van >= 0; --van) {
    std::vector<VanLoad> others = conflict.loads;
    others.erase(others.begin() + van);
    if (pack(others, clock)) continue;
    conflict.loads = std::move(others);
    conflict.routes.erase(conflict.routes.begin() + van);
  }
  return conflict;
}

void offer_if_plan(const Workspace& workspace, bnb::Node& node) {
  if (!workspace.is_solved()) return;
  const std::optional<IntegerPoint> point =
      IntegerPoint::from(workspace.formulation, workspace.master->support());
  if (!point || point->has_stand_in()) return;
  if (std::optional<Plan> plan = point->to_plan(node.clock())) {
    node.offer(to_incumbent(workspace.formulation.network(), std::move(*plan), "tree"));
  }
}

}  // namespace echelon::routing
