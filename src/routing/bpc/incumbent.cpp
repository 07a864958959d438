#include "routing/bpc/incumbent.hpp"

namespace echelon::routing {
namespace {

struct PlanSolution : bnb::Solution {
  explicit PlanSolution(Plan found) : plan(std::move(found)) {}
  Plan plan;
};

}  // namespace

bnb::Incumbent to_incumbent(const Network& network, Plan plan, const char* source) {
  verify(network, plan);
  const double objective = cost_of(network, plan).units();
  return {objective, std::make_shared<PlanSolution>(std::move(plan)), source};
}

const Plan& plan_of(const bnb::Incumbent& incumbent) {
  return static_cast<const PlanSolution&>(*incumbent.solution).plan;
}

void offer_if_plan(const Workspace& workspace, bnb::Node& node) {
  if (!workspace.is_solved()) return;
  const std::optional<IntegerPoint> point = IntegerPoint::from(workspace.master->support());
  if (!point) return;
  if (std::optional<Plan> plan = workspace.linkage.to_plan(*point, node.clock())) {
    node.offer(to_incumbent(workspace.formulation.network(), std::move(*plan), "tree"));
  }
}

}  // namespace echelon::routing
