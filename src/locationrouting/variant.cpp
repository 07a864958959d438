#include "locationrouting/variant.hpp"

#include "locationrouting/bpc/facility_linkage.hpp"
#include "locationrouting/diagnosis.hpp"
#include "locationrouting/heuristic/heuristic.hpp"
#include "locationrouting/simple_bound.hpp"

namespace echelon::locationrouting {
namespace {

std::unique_ptr<routing::Linkage> link_facilities(const Network& network,
                                                  const routing::BpcSettings& /*settings*/, Run& run) {
  return std::make_unique<FacilityLinkage>(network, std::nullopt, run.clock);
}

}  // namespace

routing::Variant facility_variant() {
  return {explain_infeasibility, simple_bound, search_plans, link_facilities};
}

}  // namespace echelon::locationrouting
