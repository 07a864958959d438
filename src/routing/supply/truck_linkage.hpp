// The linkage of the routing problems, in which vans wait for trucks and pickup trucks wait for vans.
//
// The assets are the routes of the truck catalog. In each stream, supply, visit and packing rows tie them to
// the vans; at an integer point the freight is packed into the trucks exactly.
#pragma once

#include "routing/master/linkage.hpp"
#include "routing/trucks/truck_catalog.hpp"

namespace echelon::routing {

struct TruckSettings {
  int max_routes = 5000;
  bool visit_cuts = true;
  bool packing_cuts = true;
};

class TruckLinkage : public Linkage {
 public:
  // Throws LimitReached.
  TruckLinkage(const Network& network, const TruckSettings& settings, WorkClock& clock);

  [[nodiscard]] const TruckCatalog& catalog() const { return catalog_; }
  [[nodiscard]] const Formulation& formulation() const override { return formulation_; }
  [[nodiscard]] RootRows root_rows() const override;
  [[nodiscard]] std::vector<int> root_assets() const override;
  [[nodiscard]] Rows separate(const Support& support, WorkClock& clock) const override;
  [[nodiscard]] std::vector<AssetCount> counts(const Support& support) const override;
  [[nodiscard]] std::vector<int> counted_assets(std::uint64_t key) const override;
  [[nodiscard]] std::string listed_assets() const override;
  [[nodiscard]] std::optional<Plan> to_plan(const IntegerPoint& point, WorkClock& clock) const override;
  [[nodiscard]] std::optional<Conflict> conflict(const IntegerPoint& point, WorkClock& clock) const override;

 private:
  TruckSettings settings_;
  TruckCatalog catalog_;
  Formulation formulation_;
};

}  // namespace echelon::routing
