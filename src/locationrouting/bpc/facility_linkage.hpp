// The linkage of location-routing. Facilities and trucks are the design, on which we branch first. At an
// integer point the loads are checked to the tick, and the freight is shipped by a maximum flow.
#pragma once

#include <optional>

#include "locationrouting/bpc/assets.hpp"
#include "locationrouting/bpc/facility_rows.hpp"
#include "routing/master/linkage.hpp"

namespace echelon::locationrouting {

// The families of the asset counts.
enum class CountKind { depot, satellite, depots, satellites, shuttle, trucks_from, trucks_to, trucks };

class FacilityLinkage : public routing::Linkage {
 public:
  // With a design, only its facilities may open; as in a plan, one that stays unused costs nothing. Throws
  // LimitReached.
  FacilityLinkage(const Network& network, const std::optional<Design>& design, WorkClock& clock);

  [[nodiscard]] const Assets& assets() const { return assets_; }
  [[nodiscard]] const routing::Formulation& formulation() const override { return formulation_; }
  [[nodiscard]] routing::RootRows root_rows() const override;
  [[nodiscard]] std::vector<int> root_assets() const override;
  [[nodiscard]] routing::Rows separate(const routing::Support& support, WorkClock& clock) const override;
  [[nodiscard]] routing::Rows separate_cuts(const routing::Support& support, WorkClock& clock) const override;
  [[nodiscard]] std::vector<routing::AssetCount> counts(const routing::Support& support) const override;
  [[nodiscard]] bool has_design_choices() const override {
    return formulation_.satellite_count() > 1 || assets_.network().depot_count() > 1;
  }
  [[nodiscard]] std::vector<int> counted_assets(std::uint64_t key) const override;
  [[nodiscard]] std::optional<Plan> to_plan(const routing::IntegerPoint& point,
                                            WorkClock& clock) const override;
  [[nodiscard]] std::optional<routing::Conflict> conflict(const routing::IntegerPoint& point,
                                                          WorkClock& clock) const override;

 protected:
  [[nodiscard]] const FacilityRows& rows() const { return rows_; }

 private:
  Assets assets_;
  routing::Formulation formulation_;
  FacilityRows rows_;
};

}  // namespace echelon::locationrouting
