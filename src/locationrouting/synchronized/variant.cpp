#include "locationrouting/synchronized/variant.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "locationrouting/synchronized/bpc/trip_linkage.hpp"
#include "locationrouting/synchronized/diagnosis.hpp"
#include "locationrouting/synchronized/heuristic/heuristic.hpp"
#include "locationrouting/synchronized/simple_bound.hpp"
#include "routing/bpc/settings.hpp"

namespace echelon::locationrouting::synchronized {
namespace {

// The trips to list for each route that the settings allow.
constexpr int trips_per_route = 8;

// Levels and branching keys have room for no more.
constexpr int most_routes = 8000;

std::unique_ptr<routing::Linkage> link_trips(const routing::Network& network,
                                             const routing::BpcSettings& settings, Run& run) {
  auto linkage = std::make_unique<TripLinkage>(
      network, trips_per_route * std::clamp(settings.max_truck_routes, 0, most_routes), run.clock);
  const Trips& trips = linkage->trips();
  if (trips.unlisted_stops() == 1) return nullptr;
  run.log.line(fmt::format(
      "{} truck trips{}", trips.size(),
      trips.is_complete() ? ""
                          : "; there are too many to list all, so the bound may stay below the optimum"));
  return linkage;
}

}  // namespace

routing::Variant variant() { return {explain_infeasibility, simple_bound, search_plans, link_trips}; }

}  // namespace echelon::locationrouting::synchronized
