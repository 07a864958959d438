#include "routing/bpc/conflict_split.hpp"

#include <algorithm>

#include "routing/master/fleet_row.hpp"

namespace echelon::routing {
namespace {

Split split_on_assets(const std::vector<int>& counted, std::int64_t most) {
  const auto child = [&](const Row::Sides& sides) {
    return std::make_shared<Restriction>(std::make_shared<FleetRow>(sides, std::vector<int>(), counted));
  };
  return {child(Row::at_most(most)), child(Row::at_least(most + 1))};
}

}  // namespace

Split split_on_conflict(const Master& master, const IntegerPoint& point, const Conflict& conflict) {
  const int count = master.formulation().asset_count();
  const auto used = [&](int asset) { return std::ranges::count(point.assets, asset); };
  const auto could_aid = [&](int asset) {
    return conflict.could_aid[asset] && master.asset_limits()[asset] > used(asset);
  };

  std::vector<int> counted(count);
  for (int asset = 0; asset < count; ++asset) counted[asset] = used(asset) == 0 && could_aid(asset) ? 1 : 0;
  if (std::ranges::count(counted, 1) > 0) return split_on_assets(counted, 0);

  for (const int asset : point.assets) {
    if (!could_aid(asset)) continue;
    counted[asset] = 1;
    return split_on_assets(counted, used(asset));
  }
  return {std::make_shared<Restriction>(conflict.no_good), nullptr};
}

}  // namespace echelon::routing
