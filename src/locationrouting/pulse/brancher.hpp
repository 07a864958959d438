// The branching order of Farham, Iyigun and Süral (section 3.5): depots, satellites, the trucks of a shuttle,
// the vans of a satellite, arcs. Of the first kind that has a fractional quantity it takes the one nearest to
// a half. Which satellite serves a customer comes last, and stands for their arcs that touch a satellite.
#pragma once

#include <memory>
#include <vector>

#include "routing/bpc/brancher.hpp"

namespace echelon::locationrouting {

class OrderedBrancher : public routing::RouteBrancher {
 public:
  explicit OrderedBrancher(const std::shared_ptr<routing::Workspace>& workspace)
      : RouteBrancher(workspace), node_state_(*workspace) {}

  // At most one.
  std::vector<bnb::Candidate> candidates(bnb::Node& node) override;

 private:
  const routing::Workspace& node_state_;
};

}  // namespace echelon::locationrouting
