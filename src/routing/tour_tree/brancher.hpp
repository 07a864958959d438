// Pair branching (section 4). For a customer and another customer or a satellite, let `together` be the value
// of the trees that join the two, and `apart` that of the trees that part them. The pairs with the largest
// product are the candidates. Strong branching then solves their children over the known trees only.
//
// If no pair of customers has both, any two trees in use have the same customers or none in common. One tree
// for each such set is then a plan at the cost of the LP, and the master has offered it.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "routing/tour_tree/master.hpp"

namespace echelon::routing::tour_tree {

class PairBrancher : public bnb::Brancher {
 public:
  PairBrancher(std::shared_ptr<TreeMaster> master, int max_candidates)
      : master_(std::move(master)), max_candidates_(max_candidates) {}

  std::vector<bnb::Candidate> candidates(bnb::Node& node) override;

  // Side 1 joins the pair.
  [[nodiscard]] std::shared_ptr<const bnb::Decision> decision(const bnb::Candidate& candidate,
                                                              int side) const override;

  bnb::Probe probe(const bnb::Decision& decision, const bnb::ProbeRequest& request, const bnb::Node& node,
                   WorkClock& clock) override;

 private:
  std::shared_ptr<TreeMaster> master_;
  int max_candidates_;
};

}  // namespace echelon::routing::tour_tree
