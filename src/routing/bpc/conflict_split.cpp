#include "routing/bpc/conflict_split.hpp"

#include <algorithm>

#include "routing/cuts/no_good_cut.hpp"
#include "routing/master/fleet_row.hpp"

namespace echelon::routing {
namespace {

Split split_on_trucks(const std::vector<int>& counted, std::int64_t count) {
  const auto child = [&](const Row::Sides& sides) {
    return std::make_shared<Restriction>(std::make_shared<FleetRow>(sides, std::vector<int>(), counted));
  };
  return {child(Row::at_most(count)), child(Row::at_least(count + 1))};
}

}  // namespace

Split split_on_conflict(const Master& master, const IntegerPoint& point,
                        const IntegerPoint::Conflict& conflict) {
  const TruckCatalog& trucks = master.formulation().trucks();
  const auto driven = [&](int truck) { return std::ranges::count(point.fleet(), truck); };
  const auto could_aid = [&](int truck) {
    return master.truck_limits()[truck] > driven(truck) &&
           std::ranges::any_of(conflict.loads, [&](const VanLoad& van) {
             return trucks[truck].supplies(van.satellite, van.level);
           });
  };

  std::vector<int> counted(trucks.size());
  for (int truck = 0; truck < trucks.size(); ++truck)
    counted[truck] = driven(truck) == 0 && could_aid(truck) ? 1 : 0;
  if (std::ranges::count(counted, 1) > 0) return split_on_trucks(counted, 0);

  for (const int truck : point.fleet()) {
    if (!could_aid(truck)) continue;
    counted[truck] = 1;
    return split_on_trucks(counted, driven(truck));
  }
  const auto cut = std::make_shared<NoGoodCut>(conflict.routes, master.formulation().customer_count());
  return {std::make_shared<Restriction>(cut), nullptr};
}

}  // namespace echelon::routing
