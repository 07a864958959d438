// Mhamedi's master (sections 4.2, 5.2 and 6.1). Besides serving each customer once, for each truck m
//
//     the load that vans take from m + transfers to m - transfers from m  <=  capacity * x_m.
//
// Each copy of a one-stop route is used no more than the one before it, and each stream has enough trucks for
// its freight.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "routing/bpc/relaxation.hpp"
#include "routing/carriers/linkage.hpp"
#include "routing/transfer/settings.hpp"
#include "routing/transfer/transfers.hpp"

namespace echelon::routing::transfer {

struct Model {
  // Throws LimitReached.
  Model(const Network& network, const TruckCatalog& catalog, const Settings& settings, WorkClock& clock);

  carriers::Roster roster;
  std::vector<Transfer> transfers;
  carriers::RosterLinkage linkage;
  Rows rows;
};

class ModelRelaxation : public MasterRelaxation {
 public:
  ModelRelaxation(const std::shared_ptr<Workspace>& workspace, const Model& model)
      : MasterRelaxation(workspace), state_(*workspace), model_(model) {}

  void load(const std::shared_ptr<const bnb::Snapshot>& parent, const bnb::Decision* decision,
            bnb::Node& node) override;

 private:
  Workspace& state_;
  const Model& model_;
};

}  // namespace echelon::routing::transfer
