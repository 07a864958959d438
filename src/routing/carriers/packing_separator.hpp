// The packing cuts of `bpc`, which neither paper has. Without them, a fleet that is too small by a little
// would be tried with every set of van routes. They are sought only once the loads of an integer point have
// not fitted its trucks, so most runs never see one.
#pragma once

#include <memory>
#include <utility>

#include "bnb/hooks.hpp"
#include "routing/carriers/linkage.hpp"

namespace echelon::routing::carriers {

class PackingSeparator : public bnb::Separator {
 public:
  PackingSeparator(std::shared_ptr<Workspace> workspace, const RosterLinkage& linkage)
      : workspace_(std::move(workspace)), linkage_(linkage) {}

  bool separate(bnb::Node& node) override;

 private:
  std::shared_ptr<Workspace> workspace_;
  const RosterLinkage& linkage_;
  bool has_cut_before_ = false;
};

}  // namespace echelon::routing::carriers
