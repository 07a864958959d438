#include "routing/master/linkage.hpp"

#include <algorithm>
#include <cmath>

namespace echelon::routing {
namespace {

bool is_whole(double value) { return std::abs(value - std::round(value)) <= integrality_tolerance; }

}  // namespace

// Routes that differ only in their levels are one van.
std::optional<IntegerPoint> IntegerPoint::from(const Support& support) {
  if (!std::ranges::all_of(support.assets, is_whole, &Support::Asset::value)) return std::nullopt;
  IntegerPoint point;
  for (int index = 0; index < support.routes.size(); ++index) {
    const RouteView route = support.routes[index];
    double value = 0;
    bool is_first = true;
    for (int other = 0; other < support.routes.size(); ++other) {
      const RouteView twin = support.routes[other];
      if (twin.satellite != route.satellite || !std::ranges::equal(twin.customers, route.customers)) continue;
      value += support.values[other];
      is_first = is_first && other >= index;
    }
    if (!is_whole(value)) return std::nullopt;
    if (is_first && value > 0.5) point.vans.push_back(route.to_van_route());
  }
  for (const Support::Asset& used : support.assets)
    point.assets.insert(point.assets.end(), std::lround(used.value), used.asset);
  return point;
}

}  // namespace echelon::routing
