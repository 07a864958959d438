// The linkage of synchronized location-routing. The master lets freight wait at the satellites and be split
// between trucks. At an integer point we seek a loading that does neither, and failing that, a small
// conflict.
#pragma once

#include "locationrouting/synchronized/bpc/measures.hpp"
#include "locationrouting/synchronized/bpc/trips.hpp"
#include "routing/master/linkage.hpp"

namespace echelon::locationrouting::synchronized {

class TripLinkage : public routing::Linkage {
 public:
  // Throws LimitReached.
  TripLinkage(const routing::Network& network, int max_trips, WorkClock& clock);

  [[nodiscard]] const Trips& trips() const { return trips_; }
  [[nodiscard]] const routing::Formulation& formulation() const override { return formulation_; }
  [[nodiscard]] routing::RootRows root_rows() const override { return root_rows_; }
  [[nodiscard]] std::vector<int> root_assets() const override;
  [[nodiscard]] routing::Rows separate(const routing::Support& support, WorkClock& clock) const override;
  [[nodiscard]] std::vector<routing::AssetCount> counts(const routing::Support& support) const override;
  [[nodiscard]] bool has_design_choices() const override { return true; }
  [[nodiscard]] std::vector<int> counted_assets(std::uint64_t key) const override;
  [[nodiscard]] std::optional<routing::Plan> to_plan(const routing::IntegerPoint& point,
                                                     WorkClock& clock) const override;
  [[nodiscard]] std::optional<routing::Conflict> conflict(const routing::IntegerPoint& point,
                                                          WorkClock& clock) const override;

 private:
  Trips trips_;
  routing::Formulation formulation_;
  Measure load_;
  std::vector<Measure> heavy_customers_;
  routing::RootRows root_rows_;
};

}  // namespace echelon::locationrouting::synchronized
