// Mhamedi's valid inequalities (sections 4.3.3, 5.3.3 and 6.2.3). Each round adds the first of these families
// that is violated: visited satellites, rounded capacity, two-path, subset rows.
#pragma once

#include <memory>
#include <utility>

#include "bnb/hooks.hpp"
#include "routing/carriers/linkage.hpp"
#include "routing/transfer/settings.hpp"

namespace echelon::routing::transfer {

// A customer is served from a satellite no more often than trucks stop there in time for it.
[[nodiscard]] Rows separate_visited_satellites(const carriers::RosterLinkage& linkage, const Support& support,
                                               WorkClock& clock);

class Inequalities : public bnb::Separator {
 public:
  Inequalities(std::shared_ptr<Workspace> workspace, const carriers::RosterLinkage& linkage,
               const Settings& settings)
      : workspace_(std::move(workspace)), linkage_(linkage), settings_(settings) {}

  bool separate(bnb::Node& node) override;

 private:
  [[nodiscard]] Rows first_violated_family(const bnb::Node& node) const;

  std::shared_ptr<Workspace> workspace_;
  const carriers::RosterLinkage& linkage_;
  const Settings& settings_;
};

}  // namespace echelon::routing::transfer
