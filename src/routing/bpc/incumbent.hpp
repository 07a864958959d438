// Plans as the incumbents of the tree search.
#pragma once

#include <memory>
#include <utility>

#include "bnb/hooks.hpp"
#include "routing/bpc/workspace.hpp"
#include "routing/plan.hpp"

namespace echelon::routing {

// Runs the checker on the plan.
[[nodiscard]] bnb::Incumbent to_incumbent(const Network& network, Plan plan, const char* source);
[[nodiscard]] const Plan& plan_of(const bnb::Incumbent& incumbent);

// Offers the master's solution to the node whenever it is a plan.
void offer_if_plan(const Workspace& workspace, bnb::Node& node);

class PlanSpotter : public bnb::Heuristic {
 public:
  explicit PlanSpotter(std::shared_ptr<Workspace> workspace) : workspace_(std::move(workspace)) {}

  void search(bnb::Node& node) override { offer_if_plan(*workspace_, node); }

 private:
  std::shared_ptr<Workspace> workspace_;
};

}  // namespace echelon::routing
