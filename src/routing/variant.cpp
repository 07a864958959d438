#include "routing/variant.hpp"

#include <fmt/core.h>

#include "routing/bpc/settings.hpp"
#include "routing/diagnosis.hpp"
#include "routing/simple_bound.hpp"
#include "routing/supply/truck_linkage.hpp"

namespace echelon::routing {
namespace {

std::unique_ptr<Linkage> link_trucks(const Network& network, const BpcSettings& settings, Run& run) {
  const TruckSettings trucks{settings.max_truck_routes, settings.visit_cuts, settings.packing_cuts};
  auto linkage = std::make_unique<TruckLinkage>(network, trucks, run.clock);
  const TruckCatalog& catalog = linkage->catalog();
  run.log.line(fmt::format(
      "{} truck routes{}", catalog.size(),
      catalog.is_complete() ? ""
                            : "; there are too many to list all, so the bound may stay below the optimum"));
  return linkage;
}

}  // namespace

Variant truck_variant() { return {explain_infeasibility, simple_bound, search_plans, link_trucks}; }

}  // namespace echelon::routing
