// One pricing problem per satellite, which also chooses the route's trucks (Mhamedi, section 4.3.1).
//
// The columns are ng-routes. With decremental state-space relaxation, labels at first remember no neighbour.
// While all routes of negative price have a cycle that ng-routes forbid, labels are made to remember it and
// the search runs again. Later rounds, and the node's children, start from what was learnt.
#pragma once

#include <memory>
#include <utility>

#include "bnb/hooks.hpp"
#include "routing/bpc/workspace.hpp"
#include "routing/carriers/forward_labeling.hpp"

namespace echelon::routing::transfer {

class SatellitePricer : public bnb::Pricer {
 public:
  SatellitePricer(std::shared_ptr<Workspace> workspace, const carriers::Roster& roster,
                  const carriers::LeastTimes& least_times, const Neighbourhoods& ng_sets)
      : workspace_(std::move(workspace)), roster_(roster), least_times_(least_times), ng_sets_(ng_sets) {}

  bool price(bnb::Node& node) override;

 private:
  [[nodiscard]] std::vector<carriers::Terminus> termini(WorkClock& clock) const;

  std::shared_ptr<Workspace> workspace_;
  const carriers::Roster& roster_;
  const carriers::LeastTimes& least_times_;
  const Neighbourhoods& ng_sets_;
};

}  // namespace echelon::routing::transfer
