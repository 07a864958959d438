// From an integer solution of the master to a plan.
//
// The master lets a van draw its load from several trucks, so an integer solution is a plan only if its vans
// can be packed into its trucks. If they cannot, a few of them are to blame: the *conflict*.
#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "bnb/hooks.hpp"
#include "routing/bpc/workspace.hpp"
#include "routing/plan.hpp"
#include "routing/trucks/packing.hpp"

namespace echelon::routing {

// Values this close to a whole number count as whole.
inline constexpr double integrality_tolerance = 1e-5;

// Runs the checker on the plan.
[[nodiscard]] bnb::Incumbent to_incumbent(const Network& network, Plan plan, const char* source);
[[nodiscard]] const Plan& plan_of(const bnb::Incumbent& incumbent);

class IntegerPoint {
 public:
  // Nothing if the solution is fractional.
  [[nodiscard]] static std::optional<IntegerPoint> from(const Formulation& formulation,
                                                        const Support& support);

  // A catalog index for each truck driven.
  [[nodiscard]] const std::vector<int>& fleet() const { return fleet_; }
  [[nodiscard]] bool has_stand_in() const;

  // Nothing if the vans cannot be packed. There must be no stand-in.
  [[nodiscard]] std::optional<Plan> to_plan(WorkClock& clock) const;

  // Vans that cannot be packed, but could with any one of them left out. Empty if all can be packed.
  struct Conflict {
    std::vector<VanRoute> routes;
    std::vector<VanLoad> loads;
  };
  [[nodiscard]] Conflict conflict(WorkClock& clock) const;

 private:
  explicit IntegerPoint(const Formulation& formulation) : formulation_(&formulation) {}

  [[nodiscard]] std::optional<std::vector<int>> pack(const std::vector<VanLoad>& loads,
                                                     WorkClock& clock) const;

  const Formulation* formulation_;
  std::vector<int> fleet_;
  std::vector<VanRoute> routes_;
  std::vector<VanLoad> loads_;
};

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
