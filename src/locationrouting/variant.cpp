#include "locationrouting/variant.hpp"

#include "locationrouting/bpc/facility_linkage.hpp"

namespace echelon::locationrouting {
namespace {

std::unique_ptr<routing::Linkage> link_facilities(const Network& network,
                                                  const routing::BpcSettings& /*settings*/, Run& run) {
  return std::make_unique<FacilityLinkage>(network, std::nullopt, run.clock);
}

}  // namespace

routing::Variant facility_variant() {
  return {[](const Network&) { return std::optional<std::string>(); }, [](const Network&) { return Cost(); },
          [](const Network&, const routing::SearchRequest& request, const Workers&, WorkClock&) {
            return request.start;
          },
          link_facilities};
}

}  // namespace echelon::locationrouting
