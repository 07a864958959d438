#include "locationrouting/bpc/facility_rows.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <utility>

#include "locationrouting/freight_flow.hpp"
#include "routing/master/fleet_row.hpp"
#include "routing/master/load_row.hpp"
#include "routing/master/visit_row.hpp"
#include "routing/supply/load_weights.hpp"
#include "routing/supply/packing_cuts.hpp"

namespace echelon::locationrouting {
namespace {

using routing::Reason;
using routing::Row;
using routing::RowPointer;
using routing::Rows;
using routing::Support;
using routing::valid_row;

// To a certificate, each kind of asset is a stream.
constexpr int satellite_stream = 0;
constexpr int depot_stream = 1;
constexpr int truck_stream = 2;

// Supply rows are part of the model, so even small violations count. The others only strengthen it.
constexpr double least_supply_violation = 1e-4;
constexpr double least_violation = 0.02;
constexpr double negligible_flow = 1e-7;

// Each round adds the most violated visit rows, since mending those mends most of the others.
constexpr int max_visit_rows = 20;

// Supply rows count a van's load in at most this many parts.
constexpr int max_parts_per_van = 2048;

int fineness_of(const Assets& assets, const routing::Formulation& formulation) {
  std::int64_t divisor = formulation.unit().ticks();
  for (const Shuttle& shuttle : assets.shuttles())
    divisor = std::gcd(
        divisor, std::gcd(shuttle.capacity.ticks(), depot_capacity(assets.network(), shuttle.depot).ticks()));
  const int most = max_parts_per_van / std::max(1, formulation.van_units());
  return static_cast<int>(std::min<std::int64_t>(formulation.unit().ticks() / divisor, most));
}

// Of the assets from `first` on, which have these capacities, so many are needed to hold the demand.
RowPointer cover_row(const Assets& assets, int stream, int first, std::vector<Load> capacities) {
  std::vector<int> counted(assets.count());
  std::fill_n(counted.begin() + first, capacities.size(), 1);
  const int needed = least_facilities(assets.network(), std::move(capacities));
  return valid_row<routing::FleetRow>({"fleet", {stream, needed}}, Row::at_least(needed), std::vector<int>(),
                                      std::move(counted));
}

std::vector<int> top_levels(const routing::Formulation& formulation, const std::vector<bool>& satellites) {
  std::vector<int> levels(satellites.size(), -1);
  for (int satellite = 0; satellite < size_of(levels); ++satellite) {
    if (satellites[satellite]) levels[satellite] = formulation.levels().top(TruckRole::delivery, satellite);
  }
  return levels;
}

}  // namespace

FacilityRows::FacilityRows(const Assets& assets, const routing::Formulation& formulation)
    : assets_(assets),
      network_(assets.network()),
      formulation_(formulation),
      fineness_(fineness_of(assets, formulation)) {}

int FacilityRows::coefficient(Load capacity) const {
  const Wide parts =
      (Wide{capacity.ticks()} * fineness_ + formulation_.unit().ticks() - 1) / formulation_.unit().ticks();
  return static_cast<int>(std::min<Wide>(parts, Wide{max_parts_per_van} * network_.customer_count()));
}

routing::RootRows FacilityRows::root_rows() const {
  routing::RootRows rows;
  const int count = network_.satellite_count();
  std::vector<Load> capacities;
  for (int satellite = 0; satellite < count; ++satellite) {
    std::vector<int> opening(assets_.count());
    opening[Assets::of_satellite(satellite)] =
        -formulation_.to_units(capacities.emplace_back(satellite_capacity(network_, satellite)));
    const std::vector<int> levels = top_levels(formulation_, only(satellite, count));
    rows.permanent.push_back(valid_row<routing::LoadRow>(Reason{"supply", {satellite_stream}}.append(levels),
                                                         formulation_, TruckRole::delivery, levels,
                                                         std::move(opening)));
  }
  rows.permanent.push_back(
      cover_row(assets_, satellite_stream, Assets::of_satellite(0), std::exchange(capacities, {})));
  if (!has_trucks(network_)) return rows;

  for (int depot = 0; depot < network_.depot_count(); ++depot)
    capacities.push_back(depot_capacity(network_, depot));
  rows.permanent.push_back(cover_row(assets_, depot_stream, assets_.of_depot(0), std::move(capacities)));
  std::vector<int> trucks(assets_.count());
  std::fill(trucks.begin() + assets_.of_shuttle(0), trucks.end(), 1);
  const std::int64_t needed = divide_up(network_.total_demand().ticks(), network_.truck_capacity().ticks());
  rows.permanent.push_back(valid_row<routing::FleetRow>({"fleet", {truck_stream, routing::capped(needed)}},
                                                        Row::at_least(needed), std::vector<int>(),
                                                        std::move(trucks)));

  std::vector<double> open_depots(assets_.count());
  std::fill_n(open_depots.begin() + assets_.of_depot(0), network_.depot_count(), 1);
  for (int satellite = 0; satellite < count; ++satellite)
    rows.removable.push_back(supply_row(only(satellite, count), open_depots));
  for (int satellite = 0; satellite < count; ++satellite) {
    if (RowPointer row = last_truck_row(satellite)) rows.permanent.push_back(std::move(row));
  }
  return rows;
}

// With k full trucks and a rest of r in the capacity, x trucks bring at most k * truckload + r * (x - k).
RowPointer FacilityRows::last_truck_row(int satellite) const {
  const int capacity = coefficient(satellite_capacity(network_, satellite));
  const int truckload = coefficient(network_.truck_capacity());
  if (capacity < truckload || capacity % truckload == 0) return nullptr;
  const int rest = capacity % truckload;
  std::vector<int> coefficients(assets_.count());
  coefficients[Assets::of_satellite(satellite)] = -(capacity / truckload) * (truckload - rest);
  for (int index = 0; index < size_of(assets_.shuttles()); ++index) {
    if (assets_.shuttles()[index].satellite == satellite) coefficients[assets_.of_shuttle(index)] = -rest;
  }
  return valid_row<routing::LoadRow>({"last-truck", {fineness_, satellite, capacity, truckload}},
                                     formulation_, TruckRole::delivery,
                                     top_levels(formulation_, only(satellite, network_.satellite_count())),
                                     std::move(coefficients), fineness_);
}

RowPointer FacilityRows::supply_row(const std::vector<bool>& satellites,
                                    const std::vector<double>& values) const {
  const std::vector<Shuttle>& shuttles = assets_.shuttles();
  std::vector<double> carried(network_.depot_count());
  for (int index = 0; index < size_of(shuttles); ++index) {
    if (satellites[shuttles[index].satellite])
      carried[shuttles[index].depot] +=
          coefficient(shuttles[index].capacity) * values[assets_.of_shuttle(index)];
  }
  std::vector<int> coefficients(assets_.count());
  std::vector<bool> is_by_stock(network_.depot_count());
  for (int index = 0; index < size_of(shuttles); ++index) {
    const int depot = shuttles[index].depot;
    const int stock = coefficient(depot_capacity(network_, depot));
    if (stock * values[assets_.of_depot(depot)] < carried[depot]) {
      coefficients[assets_.of_depot(depot)] = -stock;
      is_by_stock[depot] = true;
    } else if (satellites[shuttles[index].satellite]) {
      coefficients[assets_.of_shuttle(index)] = -coefficient(shuttles[index].capacity);
    }
  }
  return valid_row<routing::LoadRow>(Reason{"flow", {fineness_}}.append(satellites).append(is_by_stock),
                                     formulation_, TruckRole::delivery, top_levels(formulation_, satellites),
                                     std::move(coefficients), fineness_);
}

Rows FacilityRows::separate_supply_rows(const Support& support, WorkClock& clock) const {
  if (!has_trucks(network_)) return {};
  const int count = network_.satellite_count();
  const std::vector<double> values = assets_.values(support);
  FreightFlow<double>::Amounts amounts{{}, {}, std::vector<double>(count)};
  for (int depot = 0; depot < network_.depot_count(); ++depot)
    amounts.depots.push_back(coefficient(depot_capacity(network_, depot)) * values[assets_.of_depot(depot)]);
  for (int index = 0; index < size_of(assets_.shuttles()); ++index)
    amounts.shuttles.push_back(coefficient(assets_.shuttles()[index].capacity) *
                               values[assets_.of_shuttle(index)]);
  for (int index = 0; index < support.routes.size(); ++index)
    amounts.satellites[support.routes[index].satellite] +=
        support.values[index] * support.routes[index].units.delivery * fineness_;
  clock.tick(std::int64_t{100} * count * (size_of(amounts.shuttles) + support.routes.size()));

  const std::vector<bool> starved =
      FreightFlow<double>(assets_.shuttles(), std::move(amounts), negligible_flow).starved();
  if (starved.empty()) return {};
  Rows rows = {supply_row(starved, values)};
  for (int satellite = 0; satellite < count; ++satellite) {
    if (starved != only(satellite, count)) rows.push_back(supply_row(only(satellite, count), values));
  }
  std::erase_if(rows,
                [&](const RowPointer& row) { return row->violation(support) < least_supply_violation; });
  return rows;
}

Rows FacilityRows::separate_visit_rows(const Support& support, WorkClock& clock) const {
  const std::vector<double> values = assets_.values(support);
  std::vector<double> trucks(network_.satellite_count());
  for (int index = 0; index < size_of(assets_.shuttles()); ++index)
    trucks[assets_.shuttles()[index].satellite] += values[assets_.of_shuttle(index)];
  std::map<std::pair<int, int>, double> shares;  // by customer and satellite
  for (int index = 0; index < support.routes.size(); ++index) {
    for (const int customer : support.routes[index].customers)
      shares[{customer, support.routes[index].satellite}] += support.values[index];
  }
  clock.tick(std::int64_t{200} * size_of(shares));

  struct Found {
    double violation;
    routing::VisitRow::Term term;
    bool is_on_trucks;
  };
  std::vector<Found> found;
  for (const auto& [place, share] : shares) {
    const auto [customer, satellite] = place;
    const double opened = values[Assets::of_satellite(satellite)];
    const bool is_on_trucks =
        has_trucks(network_) && network_.demand(customer) > Load() && trucks[satellite] < opened;
    const double violation = share - (is_on_trucks ? trucks[satellite] : opened);
    if (violation >= least_violation) found.push_back({violation, {customer, satellite}, is_on_trucks});
  }
  std::ranges::stable_sort(found, std::greater<>(), &Found::violation);
  Rows rows;
  for (const Found& cut : std::span(found).first(std::min(max_visit_rows, size_of(found)))) {
    std::vector<int> coefficients(assets_.count());
    if (!cut.is_on_trucks) coefficients[Assets::of_satellite(cut.term.satellite)] = -1;
    for (int index = 0; index < size_of(assets_.shuttles()) && cut.is_on_trucks; ++index) {
      if (assets_.shuttles()[index].satellite == cut.term.satellite)
        coefficients[assets_.of_shuttle(index)] = -1;
    }
    Reason reason{"visit", {cut.is_on_trucks ? truck_stream : satellite_stream, cut.term.customer}};
    reason.append(top_levels(formulation_, only(cut.term.satellite, network_.satellite_count())));
    rows.push_back(valid_row<routing::VisitRow>(std::move(reason), formulation_, std::vector{cut.term},
                                                std::move(coefficients), 0));
  }
  return rows;
}

Rows FacilityRows::separate_depot_rows(const Support& support) const {
  const std::vector<double> values = assets_.values(support);
  Rows rows;
  for (int index = 0; index < size_of(assets_.shuttles()); ++index) {
    const Shuttle& shuttle = assets_.shuttles()[index];
    if (values[assets_.of_shuttle(index)] - shuttle.limit * values[assets_.of_depot(shuttle.depot)] <
        least_violation)
      continue;
    std::vector<int> coefficients(assets_.count());
    coefficients[assets_.of_shuttle(index)] = 1;
    coefficients[assets_.of_depot(shuttle.depot)] = -shuttle.limit;
    rows.push_back(valid_row<routing::FleetRow>({"depot", {assets_.of_shuttle(index)}}, Row::at_most(0),
                                                std::vector<int>(), std::move(coefficients)));
  }
  return rows;
}

Rows FacilityRows::separate_packing_cuts(const Support& support, WorkClock& clock) const {
  const std::vector<double> values = assets_.values(support);
  std::vector<std::map<int, double>> vans_by_units(network_.satellite_count());
  for (int index = 0; index < support.routes.size(); ++index)
    vans_by_units[support.routes[index].satellite][support.routes[index].units.delivery] +=
        support.values[index];
  Rows rows;
  for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
    const int capacity = formulation_.to_units(satellite_capacity(network_, satellite));
    if (capacity > routing::max_vans_per_bin * formulation_.van_units()) continue;
    const std::optional<routing::Knapsack> knapsack =
        routing::overfull_knapsack(vans_by_units[satellite], values[Assets::of_satellite(satellite)],
                                   capacity, formulation_.van_units(), clock);
    if (!knapsack) continue;

    std::vector<int> opening(assets_.count());
    opening[Assets::of_satellite(satellite)] = -knapsack->most();
    const std::vector<routing::PackingCut::Band> bands = {
        {satellite, 0, knapsack->table(formulation_.van_units())}};
    rows.push_back(valid_row<routing::PackingCut>(packing_reason(satellite_stream, bands),
                                                  TruckRole::delivery, bands, std::move(opening)));
  }
  return rows;
}

}  // namespace echelon::locationrouting
