#include "locationrouting/bpc/assets.hpp"

namespace echelon::locationrouting {

std::vector<double> Assets::values(const routing::Support& support) const {
  std::vector<double> by_asset(count());
  for (const routing::Support::Asset& used : support.assets) by_asset[used.asset] = used.value;
  return by_asset;
}

// Vans wait for no truck, so each satellite has one level.
routing::FirstEchelon Assets::to_first_echelon(const std::optional<Design>& design) const {
  routing::FirstEchelon first{routing::Levels(network_.satellite_count()), {}, 0};
  const Instance& instance = network_.instance();
  for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
    const bool is_allowed = !design || design->satellites[satellite];
    if (is_allowed) first.levels.add(TruckRole::delivery, satellite, network_.satellite_service(satellite));
    first.levels.add(TruckRole::pickup, satellite, -network_.van_deadline(satellite));
    first.assets.push_back({instance.satellites[satellite].opening_cost, is_allowed ? 1 : 0, satellite});
  }
  for (int depot = 0; depot < network_.depot_count(); ++depot)
    first.assets.push_back({instance.depots[depot].opening_cost, !design || design->depots[depot] ? 1 : 0});
  for (const routing::Asset& facility : first.assets) *first.most_cost += facility.cost.ticks();

  for (const Shuttle& shuttle : shuttles_) {
    const bool is_allowed =
        !design || (design->depots[shuttle.depot] && design->satellites[shuttle.satellite]);
    first.assets.push_back({shuttle.cost, is_allowed ? shuttle.limit : 0});
    *first.most_cost += Wide{shuttle.cost.ticks()} * shuttle.limit;
  }
  return first;
}

}  // namespace echelon::locationrouting
