#include "locationrouting/synchronized/bpc/trip_linkage.hpp"

#include <algorithm>
#include <utility>

#include "locationrouting/first_echelon.hpp"
#include "locationrouting/synchronized/bpc/loading.hpp"
#include "locationrouting/synchronized/bpc/trip_rows.hpp"
#include "routing/cuts/no_good_cut.hpp"
#include "routing/master/asset_counts.hpp"
#include "routing/master/visit_row.hpp"

namespace echelon::locationrouting::synchronized {
namespace {

using routing::IntegerPoint;

// The families of the asset counts. Those up to `trucks_at` are the design.
enum class CountKind {
  facility,
  satellites,
  depots,
  trucks,
  trucks_from,
  trucks_at,
  trucks_from_at,
  of_length,
  on_route,
  on_trip
};

// Calls `use` with the kind and key of each count that includes the asset.
template <class Use>
void for_each_count(const Trips& trips, int asset, Use use) {
  constexpr int field_bits = 24;
  const auto count = [&](CountKind kind, int first = 0, int second = 0) {
    use(kind, (((static_cast<std::uint64_t>(kind) << field_bits) | first) << field_bits) | second);
  };
  const int trip = trips.trip_of(asset);
  if (trip < 0) {
    count(CountKind::facility, asset);
    if (asset != trips.stand_in_asset())
      count(asset < trips.depot_asset(0) ? CountKind::satellites : CountKind::depots);
    return;
  }
  const routing::TruckRoute& route = trips.route_of(trip);
  count(CountKind::trucks);
  count(CountKind::trucks_from, route.depot);
  for (int stop = 0; stop < size_of(route.satellites); ++stop) {
    count(CountKind::trucks_at, route.satellites[stop]);
    count(CountKind::trucks_from_at, route.depot, route.satellites[stop]);
    if (stop > 0) count(CountKind::of_length, stop + 1);
  }
  count(CountKind::on_route, trips[trip].route);
  count(CountKind::on_trip, trip);
}

// The trips of the point, equal ones side by side. Nothing if one is a stand-in.
std::optional<std::vector<int>> fleet_of(const Trips& trips, const IntegerPoint& point) {
  std::vector<int> fleet;
  for (const int asset : point.assets) {
    const int trip = trips.trip_of(asset);
    if (trip >= 0 && trips.is_stand_in(trip)) return std::nullopt;
    if (trip >= 0) fleet.push_back(trip);
  }
  std::ranges::sort(fleet);
  return fleet;
}

std::vector<Parcel> parcels_of(const routing::Formulation& formulation, const IntegerPoint& point) {
  const Network& network = formulation.network();
  std::vector<Parcel> parcels;
  for (int van = 0; van < size_of(point.vans); ++van) {
    const routing::VanRoute& route = point.vans[van];
    const Time latest = latest_departure(network, route, network.van_deadline(route.satellite)).value();
    const int level = formulation.levels().level_by(TruckRole::delivery, route.satellite, latest);
    for (const int customer : route.customers)
      parcels.push_back({{customer, route.satellite, level}, van, latest});
  }
  return parcels;
}

Meetings meetings_in(const Network& network) {
  return network.max_wait() ? Meetings::required : Meetings::ignored;
}

routing::RowPointer forbid_lots(const routing::Formulation& formulation, std::span<const Parcel> parcels) {
  std::vector<routing::VisitRow::Term> terms;
  for (const Parcel& parcel : parcels)
    terms.push_back({parcel.lot.customer, parcel.lot.satellite, parcel.lot.level});
  return std::make_shared<routing::VisitRow>(formulation, std::move(terms), std::vector<int>(),
                                             size_of(parcels) - 1);
}

routing::RowPointer forbid_vans(const Network& network, const IntegerPoint& point,
                                std::span<const Parcel> parcels) {
  std::vector<routing::VanRoute> vans;
  for (int van = 0; van < size_of(point.vans); ++van) {
    if (std::ranges::count(parcels, van, &Parcel::van) > 0) vans.push_back(point.vans[van]);
  }
  return std::make_shared<routing::NoGoodCut>(vans, network.customer_count());
}

}  // namespace

TripLinkage::TripLinkage(const Network& network, int max_trips, WorkClock& clock)
    : trips_(network, max_trips, clock),
      formulation_(network, trips_.to_first_echelon(), clock),
      load_(measure_load(trips_, formulation_)),
      heavy_customers_(measure_heavy_customers(trips_, network)),
      root_rows_{facility_rows(trips_, formulation_), first_supply_rows(trips_, formulation_, load_, clock)} {
}

// The facilities, and the last trip on each route with one stop.
std::vector<int> TripLinkage::root_assets() const {
  std::vector<int> assets;
  for (int asset = 0; asset < trips_.asset_count(); ++asset) {
    const int trip = trips_.trip_of(asset);
    if (trip < 0 || (trips_.route_of(trip).satellites.size() == 1 &&
                     (trip + 1 == trips_.size() || trips_[trip + 1].route != trips_[trip].route)))
      assets.push_back(asset);
  }
  return assets;
}

routing::Rows TripLinkage::separate(const routing::Support& support, WorkClock& clock) const {
  const auto supply_rows = [&](std::span<const Measure> measures) {
    return separate_supply_rows(trips_, formulation_, measures, support, clock);
  };
  routing::Rows rows = supply_rows({&load_, 1});
  append(rows, separate_visit_rows(trips_, formulation_, support, clock));
  if (rows.empty()) rows = supply_rows(heavy_customers_);
  if (!rows.empty() || !IntegerPoint::from(support)) return rows;
  const std::optional<Measure> misfit = measure_misfit(trips_, formulation_, support, clock);
  return misfit ? supply_rows({&*misfit, 1}) : rows;
}

std::vector<routing::AssetCount> TripLinkage::counts(const routing::Support& support) const {
  return routing::tally_counts(support, CountKind::trucks_at,
                               [&](int asset, const auto& use) { for_each_count(trips_, asset, use); });
}

std::vector<int> TripLinkage::counted_assets(std::uint64_t key) const {
  return routing::assets_in_count(trips_.asset_count(), key,
                                  [&](int asset, const auto& use) { for_each_count(trips_, asset, use); });
}

std::optional<Plan> TripLinkage::to_plan(const IntegerPoint& point, WorkClock& clock) const {
  const Network& network = formulation_.network();
  const std::optional<std::vector<int>> fleet = fleet_of(trips_, point);
  if (!fleet) return std::nullopt;
  const std::vector<Parcel> parcels = parcels_of(formulation_, point);
  const std::optional<std::vector<int>> loading =
      load_trucks(network, trips_, *fleet, parcels, meetings_in(network), clock);
  if (!loading) return std::nullopt;

  Plan plan = empty_plan(network);
  plan.vans = point.vans;
  std::vector<int> number(fleet->size(), routing::no_truck);
  for (int parcel = 0; parcel < size_of(parcels); ++parcel) {
    const int truck = (*loading)[parcel];
    if (number[truck] == routing::no_truck) {
      number[truck] = size_of(plan.trucks);
      plan.trucks.push_back(trips_.route_of((*fleet)[truck]));
    }
    plan.carriers[parcels[parcel].lot.customer].delivery = number[truck];
  }
  return plan;
}

// A conflict that needs no timetable holds for all vans with these lots, and so makes the stronger cut.
std::optional<routing::Conflict> TripLinkage::conflict(const IntegerPoint& point, WorkClock& clock) const {
  const Network& network = formulation_.network();
  const std::optional<std::vector<int>> fleet = fleet_of(trips_, point);
  if (!fleet) return std::nullopt;
  std::vector<Parcel> parcels = parcels_of(formulation_, point);
  Meetings meetings = Meetings::ignored;
  if (load_trucks(network, trips_, *fleet, parcels, meetings, clock)) {
    meetings = meetings_in(network);
    if (meetings == Meetings::ignored || load_trucks(network, trips_, *fleet, parcels, meetings, clock))
      return std::nullopt;
  }
  shrink_conflict(network, trips_, *fleet, meetings, parcels, clock);

  std::vector<bool> could_aid(trips_.asset_count());
  for (int trip = 0; trip < trips_.size(); ++trip) {
    could_aid[trips_.trip_asset(trip)] = std::ranges::any_of(
        parcels, [&](const Parcel& parcel) { return trips_.can_carry(trip, parcel.lot); });
  }
  return {{could_aid, meetings == Meetings::ignored ? forbid_lots(formulation_, parcels)
                                                    : forbid_vans(network, point, parcels)}};
}

}  // namespace echelon::locationrouting::synchronized
