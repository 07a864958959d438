// Mhamedi's branching hierarchies (sections 4.3.4, 5.3.4 and 6.2.4). The first level that has a fractional
// quantity decides, and in it the quantity that is closest to a half.
//
// If trucks and vans are whole and still no plan, we branch on the truck of a customer, or as `bpc` does on a
// conflict.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "bnb/hooks.hpp"
#include "routing/bpc/conflict_split.hpp"
#include "routing/carriers/linkage.hpp"
#include "routing/transfer/settings.hpp"

namespace echelon::routing::transfer {

class HierarchyBrancher : public bnb::Brancher {
 public:
  HierarchyBrancher(std::shared_ptr<Workspace> workspace, const carriers::RosterLinkage& linkage,
                    const Settings& settings)
      : workspace_(std::move(workspace)), linkage_(linkage), settings_(settings) {}

  std::vector<bnb::Candidate> candidates(bnb::Node& node) override;
  [[nodiscard]] std::shared_ptr<const bnb::Decision> decision(const bnb::Candidate& /*candidate*/,
                                                              int side) const override {
    return split_[side];
  }

  // There is one candidate, so nothing is ever probed.
  bnb::Probe probe(const bnb::Decision& /*decision*/, const bnb::ProbeRequest& /*request*/,
                   const bnb::Node& /*node*/, WorkClock& /*clock*/) override {
    return {};
  }

 private:
  [[nodiscard]] std::optional<Split> choose(WorkClock& clock) const;

  std::shared_ptr<Workspace> workspace_;
  const carriers::RosterLinkage& linkage_;
  const Settings& settings_;
  Split split_;
};

}  // namespace echelon::routing::transfer
