// The master of Farham, Iyigun and Süral, (14)-(22): capacities, supply, and the least numbers of satellites
// and vans. Supply rows take the place of their flow variables and give the same bound. The other rows of
// `bpc` are left out, but for one case: a customer without weight could be served from a closed satellite,
// and gets a visit row when that happens.
#pragma once

#include <optional>

#include "locationrouting/bin_packing.hpp"
#include "locationrouting/bpc/facility_linkage.hpp"

namespace echelon::locationrouting {

class PlainLinkage : public FacilityLinkage {
 public:
  // Throws LimitReached.
  PlainLinkage(const Network& network, const std::optional<Design>& design, WorkClock& clock)
      : FacilityLinkage(network, design, clock), least_(least_counts(network, clock)) {}

  [[nodiscard]] routing::RootRows root_rows() const override;
  [[nodiscard]] routing::Rows separate(const routing::Support& support, WorkClock& clock) const override;

 private:
  LeastCounts least_;
};

}  // namespace echelon::locationrouting
