#include "locationrouting/pulse/linkage.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "routing/master/fleet_row.hpp"
#include "routing/master/visit_row.hpp"

namespace echelon::locationrouting {
namespace {

// A smaller share of a customer at a closed satellite is fractional, and left to branching.
constexpr double least_share = 0.5;

}  // namespace

routing::RootRows PlainLinkage::root_rows() const {
  const int count = formulation().satellite_count();
  routing::RootRows root = FacilityLinkage::root_rows();
  std::erase_if(root.permanent, [&](const routing::RowPointer& row) {
    bool counts_satellites = false;
    for (int satellite = 0; satellite < count; ++satellite)
      counts_satellites = counts_satellites || row->asset_coefficient(Assets::of_satellite(satellite)) != 0;
    const bool counts_depots_or_trucks = row->sides().lower && !counts_satellites;
    return counts_depots_or_trucks;
  });

  std::vector<int> satellites(assets().count());
  std::fill_n(satellites.begin() + Assets::of_satellite(0), count, 1);
  root.permanent.push_back(std::make_shared<routing::FleetRow>(routing::Row::at_least(least_.satellites),
                                                               std::vector<int>(), std::move(satellites)));
  root.permanent.push_back(std::make_shared<routing::FleetRow>(
      routing::Row::at_least(least_.vans), std::vector<int>(count, 1), std::vector<int>()));
  return root;
}

routing::Rows PlainLinkage::separate(const routing::Support& support, WorkClock& clock) const {
  routing::Rows found = rows().separate_supply_rows(support, clock);
  const std::vector<double> values = assets().values(support);
  std::map<std::pair<int, int>, double> shares;  // by customer and closed satellite
  for (int index = 0; index < support.routes.size(); ++index) {
    const routing::RouteView route = support.routes[index];
    if (values[Assets::of_satellite(route.satellite)] > routing::integrality_tolerance) continue;
    for (const int customer : route.customers) shares[{customer, route.satellite}] += support.values[index];
  }
  for (const auto& [place, share] : shares) {
    if (share < least_share) continue;
    std::vector<int> opening(assets().count());
    opening[Assets::of_satellite(place.second)] = -1;
    const routing::VisitRow::Term visit{place.first, place.second};
    found.push_back(
        std::make_shared<routing::VisitRow>(formulation(), std::vector{visit}, std::move(opening), 0));
  }
  return found;
}

}  // namespace echelon::locationrouting
