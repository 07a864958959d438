// One round of column generation: price vans and assets against the rounded duals, raise the node's bound to
// what they prove, and add the best columns. If the master is infeasible, its Farkas ray takes the duals'
// place.
#pragma once

#include <memory>
#include <utility>

#include "bnb/hooks.hpp"
#include "routing/bpc/workspace.hpp"

namespace echelon::routing {

// Adds the routes, and the assets that the workspace's Lagrangian prices below zero. A crowded master first
// drops columns. Says whether the master has changed.
bool add_columns(Workspace& workspace, const RouteList& routes, WorkClock& clock);

class ColumnPricer : public bnb::Pricer {
 public:
  explicit ColumnPricer(std::shared_ptr<Workspace> workspace) : workspace_(std::move(workspace)) {}

  bool price(bnb::Node& node) override;

 private:
  std::shared_ptr<Workspace> workspace_;
};

}  // namespace echelon::routing
