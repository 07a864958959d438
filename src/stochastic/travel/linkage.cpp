#include "stochastic/travel/linkage.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "locationrouting/synchronized/bpc/loading.hpp"
#include "routing/master/asset_counts.hpp"
#include "routing/master/visit_row.hpp"
#include "stochastic/travel/allocation_rows.hpp"
#include "stochastic/travel/responses.hpp"

namespace echelon::stochastic {
namespace {

using locationrouting::synchronized::Meetings;
using locationrouting::synchronized::Parcel;
using routing::IntegerPoint;

// The families of the asset counts. Those up to `trucks_from` are the design.
enum class CountKind { facility, trucks_from, trucks_at, outsourced, served_from, on_route, single };

// Calls `use` with the kind and key of each count that includes the asset.
template <class Use>
void for_each_count(const ScenarioCity& city, int asset, Use use) {
  constexpr int index_bits = 40;
  const auto count = [&](CountKind kind, int index) {
    use(kind, (static_cast<std::uint64_t>(kind) << index_bits) | index);
  };
  count(asset < city.stage().facility_count() ? CountKind::facility : CountKind::single, asset);
  if (city.is_trip(asset)) {
    const int trip = city.trips().trip_of(asset);
    count(CountKind::trucks_from, city.trips().route_of(trip).depot);
    for (const int satellite : city.trips().route_of(trip).satellites) count(CountKind::trucks_at, satellite);
    count(CountKind::on_route, city.trips()[trip].route);
  } else if (city.is_allocation(asset)) {
    const int choice = city.choice_of(asset);
    const int customer = city.stage().customer_of(choice);
    if (asset == city.outsourcing(choice)) {
      count(CountKind::outsourced, customer);
    } else {
      count(CountKind::served_from, customer * max_depots + city.stage().allocation_of(choice).depot);
    }
  }
}

// What the trucks of one depot must bring at an integer point.
struct Shipment {
  std::vector<int> fleet;
  std::vector<Parcel> parcels;
};

// By customer.
std::vector<int> allocations_at(const ScenarioCity& city, const IntegerPoint& point) {
  std::vector<int> choices(city.network().customer_count());
  for (const int asset : point.assets) {
    if (city.is_allocation(asset))
      choices[city.stage().customer_of(city.choice_of(asset))] = city.choice_of(asset);
  }
  return choices;
}

// By depot. Nothing if the point has a stand-in, or a van that serves a customer of another satellite.
std::optional<std::vector<Shipment>> shipments_at(const ScenarioCity& city, const IntegerPoint& point) {
  const routing::Network& network = city.network();
  std::vector<Shipment> shipments(network.depot_count());
  for (const int asset : point.assets) {
    if (!city.is_trip(asset)) continue;
    const int trip = city.trips().trip_of(asset);
    if (city.trips().is_stand_in(trip)) return std::nullopt;
    shipments[city.trips().route_of(trip).depot].fleet.push_back(trip);
  }
  const std::vector<int> choices = allocations_at(city, point);
  for (int van = 0; van < size_of(point.vans); ++van) {
    const routing::VanRoute& route = point.vans[van];
    const Time latest = latest_departure(network, route, network.van_deadline(route.satellite)).value();
    const int level = city.plain().levels().level_by(TruckRole::delivery, route.satellite, latest);
    for (const int customer : route.customers) {
      const Allocation to = city.stage().allocation_of(choices[customer]);
      if (to.satellite != route.satellite) return std::nullopt;
      shipments[to.depot].parcels.push_back({{customer, route.satellite, level}, van, latest});
    }
  }
  return shipments;
}

std::optional<std::vector<int>> load(const ScenarioCity& city, const Shipment& shipment, WorkClock& clock) {
  return load_trucks(city.network(), city.trips(), shipment.fleet, shipment.parcels, Meetings::ignored,
                     clock);
}

// With the trucks that carry something.
std::optional<routing::Plan> plan_at(const ScenarioCity& city, const IntegerPoint& point, WorkClock& clock) {
  const std::optional<std::vector<Shipment>> shipments = shipments_at(city, point);
  if (!shipments) return std::nullopt;
  routing::Plan plan = empty_plan(city.network());
  plan.vans = point.vans;
  for (const Shipment& shipment : *shipments) {
    const std::optional<std::vector<int>> loading = load(city, shipment, clock);
    if (!loading) return std::nullopt;
    std::map<int, int> numbers;
    for (int parcel = 0; parcel < size_of(shipment.parcels); ++parcel) {
      const auto [place, is_new] = numbers.try_emplace((*loading)[parcel], size_of(plan.trucks));
      if (is_new) plan.trucks.push_back(city.trips().route_of(shipment.fleet[place->first]));
      plan.carriers[shipment.parcels[parcel].lot.customer].delivery = place->second;
    }
  }
  return plan;
}

}  // namespace

AllocationLinkage::AllocationLinkage(const ScenarioCity& city, const Question& question, routing::Rows known,
                                     WorkClock& clock)
    : city_(city),
      question_(question),
      known_(std::move(known)),
      formulation_(city.network(), price_assets(), clock) {}

routing::FirstEchelon AllocationLinkage::price_assets() {
  const FirstStage& stage = city_.stage();
  const auto is_barred = [&](int choice) { return question_.fixings[choice] == Fixing::barred; };
  routing::FirstEchelon first{city_.plain().levels(), city_.plain().assets(), std::nullopt};
  for (int facility = 0; facility < stage.facility_count(); ++facility) {
    const bool is_paid = is_always_open(question_, facility);
    if (is_paid) offset_ += question_.prices[facility];
    first.assets[facility].cost = is_paid || is_barred(facility) ? Cost() : question_.prices[facility];
    first.assets[facility].limit = is_barred(facility) ? 0 : 1;
  }
  for (int trip = 0; trip < city_.trips().size(); ++trip) {
    const routing::TruckRoute& route = city_.trips().route_of(trip);
    if (is_barred(stage.depot(route.depot)) || std::ranges::any_of(route.satellites, is_barred))
      first.assets[city_.trips().trip_asset(trip)].limit = 0;
  }
  for (int customer = 0; customer < city_.network().customer_count(); ++customer) {
    const int begin = stage.allocation(customer, {});
    const int end = begin + stage.allocations_per_customer();
    std::optional<Cost> least;
    for (int choice = begin; choice < end; ++choice) {
      if (!is_barred(choice))
        least = std::min(least.value_or(question_.prices[choice]), question_.prices[choice]);
    }
    offset_ += least.value();
    for (int choice = begin; choice < end; ++choice) {
      const Cost extra = is_barred(choice) ? Cost() : question_.prices[choice] - least.value();
      const int limit = is_barred(choice) ? 0 : 1;
      first.assets.push_back({extra, limit});
      first.assets.push_back(
          {extra + stage.instance().customers[customer].outsourcing_cost, limit, std::nullopt, customer});
    }
  }
  return first;
}

routing::RootRows AllocationLinkage::root_rows() const { return {permanent_rows(city_), known_}; }

// All but the trips with several stops.
std::vector<int> AllocationLinkage::root_assets() const {
  std::vector<int> assets;
  for (int asset = 0; asset < city_.asset_count(); ++asset) {
    if (!city_.is_trip(asset) || city_.trips().route_of(city_.trips().trip_of(asset)).satellites.size() == 1)
      assets.push_back(asset);
  }
  return assets;
}

routing::Rows AllocationLinkage::separate(const routing::Support& support, WorkClock& clock) const {
  return separate_allocation_rows(city_, support, clock);
}

std::vector<routing::AssetCount> AllocationLinkage::counts(const routing::Support& support) const {
  return routing::tally_counts(support, CountKind::trucks_from,
                               [&](int asset, const auto& use) { for_each_count(city_, asset, use); });
}

std::vector<int> AllocationLinkage::counted_assets(std::uint64_t key) const {
  return routing::assets_in_count(city_.asset_count(), key,
                                  [&](int asset, const auto& use) { for_each_count(city_, asset, use); });
}

std::optional<Response> AllocationLinkage::to_response(const IntegerPoint& point, WorkClock& clock) const {
  const std::optional<routing::Plan> plan = plan_at(city_, point, clock);
  if (!plan) return std::nullopt;
  return response_of(city_.stage(), question_, city_.network(), *plan, allocations_at(city_, point));
}

// Not all of a depot's lots can stay both on such vans and with that depot.
std::optional<routing::Conflict> AllocationLinkage::conflict(const IntegerPoint& point,
                                                             WorkClock& clock) const {
  const std::vector<Shipment> shipments = shipments_at(city_, point).value_or(std::vector<Shipment>());
  for (int depot = 0; depot < size_of(shipments); ++depot) {
    Shipment shipment = shipments[depot];
    if (load(city_, shipment, clock)) continue;
    shrink_conflict(city_.network(), city_.trips(), shipment.fleet, Meetings::ignored, shipment.parcels,
                    clock);
    std::vector<routing::VisitRow::Term> terms;
    std::vector<int> coefficients(city_.asset_count());
    std::vector<bool> could_aid(city_.asset_count());
    for (const Parcel& parcel : shipment.parcels) {
      terms.push_back({parcel.lot.customer, parcel.lot.satellite, parcel.lot.level});
      coefficients[city_.serving(
          city_.stage().allocation(parcel.lot.customer, {depot, parcel.lot.satellite}))] = 1;
      for (int trip = 0; trip < city_.trips().size(); ++trip) {
        if (city_.trips().route_of(trip).depot == depot && city_.trips().can_carry(trip, parcel.lot))
          could_aid[city_.trips().trip_asset(trip)] = true;
      }
    }
    return {{could_aid,
             std::make_shared<routing::VisitRow>(formulation_, std::move(terms), std::move(coefficients),
                                                 2 * size_of(shipment.parcels) - 1)}};
  }
  return std::nullopt;
}

}  // namespace echelon::stochastic
