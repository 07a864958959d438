#include "routing/cuts/packing_cuts.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <set>
#include <utility>

#include "routing/cuts/deadlines.hpp"
#include "routing/cuts/load_weights.hpp"

namespace echelon::routing {
namespace {

// In trucks.
constexpr double least_violation = 0.01;

// A truck that holds more vans than this wastes too little room to matter.
constexpr int max_vans_per_truck = 12;

// Each group costs a small LP.
constexpr int max_groups = 40;

// A set of the support's trucks, by their position in it.
using Group = std::uint64_t;
constexpr int max_trucks = 64;

// For each van of the support, the trucks that can supply it.
std::vector<Group> suppliers_of_vans(const TruckCatalog& trucks, const Support& support) {
  std::vector<Group> suppliers(support.routes.size());
  for (int van = 0; van < support.routes.size(); ++van) {
    const RouteView route = support.routes[van];
    for (int place = 0; place < size_of(support.trucks); ++place) {
      if (trucks[support.trucks[place].truck].supplies(route.satellite, route.level))
        suppliers[van] |= Group{1} << place;
    }
  }
  return suppliers;
}

// The suppliers of single vans, and then the unions of overlapping groups.
std::vector<Group> connected_groups(const std::vector<Group>& suppliers) {
  std::vector<Group> groups;
  const auto note = [&](Group group) {
    if (group != 0 && size_of(groups) < max_groups && std::ranges::count(groups, group) == 0)
      groups.push_back(group);
  };
  for (const Group group : suppliers) note(group);
  const int single_count = size_of(groups);
  for (int next = 0; next < size_of(groups); ++next) {
    for (int single = 0; single < single_count; ++single) {
      if ((groups[next] & groups[single]) != 0) note(groups[next] | groups[single]);
    }
  }
  return groups;
}

bool is_worth_packing(const Formulation& formulation, const Support& support) {
  return size_of(support.trucks) <= max_trucks &&
         formulation.truck_units() <= max_vans_per_truck * formulation.van_units();
}

// The same weights by load for all vans that must leave by the deadlines.
RowPointer uniform_cut(const Formulation& formulation, const Deadlines& deadlines, const Knapsack& knapsack) {
  std::vector<PackingCut::Band> bands;
  for (int satellite = 0; satellite < size_of(deadlines); ++satellite) {
    if (deadlines[satellite] >= 0)
      bands.push_back({satellite, deadlines[satellite], knapsack.table(formulation.van_units())});
  }
  return std::make_shared<PackingCut>(std::move(bands),
                                      trucks_meeting(formulation.trucks(), deadlines, knapsack.most()));
}

struct WeighedVan {
  RouteView route;
  int weight = 0;
};

// Over the vans that a truck with these levels can supply.
Knapsack knapsack_of(const std::vector<WeighedVan>& vans, const std::vector<int>& levels, int capacity,
                     WorkClock& clock) {
  Knapsack knapsack(capacity);
  for (const WeighedVan& van : vans) {
    if (levels[van.route.satellite] <= van.route.level) knapsack.allow(van.route.units, van.weight, clock);
  }
  return knapsack;
}

// Any other van weighs as much as those of the list that it could stand in for.
RowPointer cut_from_vans(const Formulation& formulation, const std::vector<WeighedVan>& vans,
                         WorkClock& clock) {
  std::set<std::pair<int, int>> places;
  for (const WeighedVan& van : vans) places.emplace(van.route.satellite, van.route.level);
  std::vector<PackingCut::Band> bands;
  for (const auto& [satellite, level] : places) {
    std::vector<int> levels(formulation.satellite_count(), no_visit);
    levels[satellite] = level;
    const int units = formulation.van_units();
    bands.push_back({satellite, level, knapsack_of(vans, levels, units, clock).table(units)});
  }
  std::vector<int> truck_weights(formulation.trucks().size());
  for (int truck = 0; truck < size_of(truck_weights); ++truck) {
    truck_weights[truck] =
        knapsack_of(vans, formulation.trucks()[truck].level, formulation.truck_units(), clock).most();
  }
  return std::make_shared<PackingCut>(std::move(bands), std::move(truck_weights));
}

std::vector<int> negated(std::vector<int> numbers) {
  for (int& number : numbers) number = -number;
  return numbers;
}

}  // namespace

PackingCut::PackingCut(std::vector<Band> bands, std::vector<int> truck_weights)
    : Row(at_most(0), negated(std::move(truck_weights))), bands_(std::move(bands)) {}

int PackingCut::van_coefficient(const RouteView& route) const {
  for (const Band& band : bands_) {
    if (band.satellite == route.satellite && route.level <= band.top_level) return band.weights[route.units];
  }
  return 0;
}

// Each charge reaches down to level 0, so a band takes back that of the band above it.
void PackingCut::charge(Price dual, Prices& prices) const {
  for (int index = 0; index < size_of(bands_); ++index) {
    const Band& band = bands_[index];
    prices.add_load_charges(band.satellite, band.top_level, band.weights, -dual);
    if (index + 1 < size_of(bands_) && bands_[index + 1].satellite == band.satellite) {
      prices.add_load_charges(band.satellite, band.top_level, bands_[index + 1].weights, dual);
    }
  }
}

int PackingCut::magnitude() const {
  int heaviest = 1;
  for (const Band& band : bands_) heaviest = std::max(heaviest, band.weights.back());
  return heaviest;
}

Rows separate_group_packing_cuts(const Formulation& formulation, const Support& support, WorkClock& clock) {
  if (!is_worth_packing(formulation, support)) return {};
  Rows rows;
  const std::vector<Group> suppliers = suppliers_of_vans(formulation.trucks(), support);
  for (const Group group : connected_groups(suppliers)) {
    double truck_count = 0;
    for (int place = 0; place < size_of(support.trucks); ++place) {
      if (((group >> place) & 1) != 0) truck_count += support.trucks[place].value;
    }
    Deadlines deadlines(formulation.satellite_count(), -1);
    std::map<int, double> vans_by_units;
    for (int van = 0; van < support.routes.size(); ++van) {
      const RouteView route = support.routes[van];
      if ((suppliers[van] & ~group) != 0 || route.units == 0) continue;
      deadlines[route.satellite] = std::max(deadlines[route.satellite], route.level);
      vans_by_units[route.units] += support.values[van];
    }
    std::vector<Parcel> parcels;
    double sorted_trucks = 0;  // if each takes loads of one size only
    for (const auto& [units, count] : vans_by_units) {
      parcels.push_back({units, count});
      const int per_truck = formulation.truck_units() / units;
      sorted_trucks += count / per_truck;
    }
    if (sorted_trucks <= truck_count + least_violation) continue;
    const std::optional<std::vector<int>> weights = weights_that_exceed(
        parcels, std::array{truck_count}, formulation.truck_units(), least_violation / truck_count, clock);
    if (!weights) continue;
    Knapsack knapsack(formulation.truck_units());
    for (int parcel = 0; parcel < size_of(parcels); ++parcel)
      knapsack.allow(parcels[parcel].load, (*weights)[parcel], clock);
    knapsack.saturate(formulation.van_units(), clock);
    for (const Deadlines& variant : with_postponed(formulation.trucks(), support, deadlines)) {
      rows.push_back(uniform_cut(formulation, variant, knapsack));
    }
  }
  return rows;
}

Rows separate_exact_packing_cut(const Formulation& formulation, const Support& support, WorkClock& clock) {
  if (!is_worth_packing(formulation, support)) return {};
  const std::vector<Group> suppliers = suppliers_of_vans(formulation.trucks(), support);
  std::vector<Parcel> parcels;
  std::vector<WeighedVan> vans;
  for (int van = 0; van < support.routes.size(); ++van) {
    if (support.routes[van].units == 0 || suppliers[van] == 0) continue;
    parcels.push_back({support.routes[van].units, support.values[van], suppliers[van]});
    vans.push_back({support.routes[van]});
  }
  std::vector<double> trucks;
  for (const Support::Truck& used : support.trucks) trucks.push_back(used.value);
  const std::optional<std::vector<int>> weights = weights_that_exceed(
      parcels, trucks, formulation.truck_units(), least_violation / size_of(trucks), clock);
  if (!weights) return {};
  for (int van = 0; van < size_of(vans); ++van) vans[van].weight = (*weights)[van];
  std::erase_if(vans, [](const WeighedVan& van) { return van.weight == 0; });
  return {cut_from_vans(formulation, vans, clock)};
}

}  // namespace echelon::routing
