// From a solution of the arc model to a plan.
//
// Only the binaries are read. Loads and times are worked out again to the tick, since the model has rounded
// them and the solver has tolerances.
#pragma once

#include <span>
#include <vector>

#include "routing/arc_model/model.hpp"
#include "routing/plan.hpp"

namespace echelon::routing::arc_model {

struct Reading {
  Plan plan;
  std::vector<Conflict> conflicts;  // the choices that break a rule; the plan stands only without any
};

[[nodiscard]] Reading read_plan(const Network& network, const Model& model, std::span<const double> values);

}  // namespace echelon::routing::arc_model
