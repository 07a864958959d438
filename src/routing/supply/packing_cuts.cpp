#include "routing/supply/packing_cuts.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <set>
#include <utility>

#include "routing/master/visit_row.hpp"
#include "routing/supply/load_weights.hpp"

namespace echelon::routing {
namespace {

// Each group costs a small LP.
constexpr int max_groups = 40;

// A set of the support's trucks, by their position in it.
using Group = std::uint64_t;
constexpr int max_trucks = 64;

// How much more the units weigh in this band than in the next one at its satellite.
int step_down(const std::vector<PackingCut::Band>& bands, int index, int units) {
  const bool has_next = index + 1 < size_of(bands) && bands[index + 1].satellite == bands[index].satellite;
  return bands[index].weights[units] - (has_next ? bands[index + 1].weights[units] : 0);
}

// Freight of the support that cannot be split: a van's, or a customer's.
struct Lot {
  int satellite = 0;
  int level = 0;
  int units = 0;
  double count = 0;
  Group suppliers = 0;
  int weight = 0;
};

// Leaves out those without units.
std::vector<Lot> lots_of(const StreamSupport& stream) {
  std::vector<Lot> lots;
  for (int van = 0; van < stream.routes().size(); ++van) {
    const RouteView route = stream.routes()[van];
    const int level = route.level[stream.role()];
    Group suppliers = 0;
    for (int place = 0; place < size_of(stream.trucks()); ++place) {
      if (stream.catalog()[stream.trucks()[place].asset].supplies(route.satellite, level))
        suppliers |= Group{1} << place;
    }
    const auto add = [&](int units) {
      if (units > 0) lots.push_back({route.satellite, level, units, stream.value(van), suppliers});
    };
    if (stream.formulation().network().has_one_truck_per_van()) {
      add(route.units[stream.role()]);
      continue;
    }
    for (const int customer : route.customers) {
      if (stream.carries_for(customer)) add(stream.formulation().units(customer)[stream.role()]);
    }
  }
  return lots;
}

// The row that gives each lot the weight of its band.
RowPointer to_cut(const StreamSupport& stream, std::vector<PackingCut::Band> bands, std::vector<int> trucks) {
  const Formulation& formulation = stream.formulation();
  for (int& weight : trucks) weight = -weight;
  Reason reason = packing_reason(stream.index(), bands);
  if (formulation.network().has_one_truck_per_van())
    return valid_row<PackingCut>(std::move(reason), stream.role(), std::move(bands), std::move(trucks));
  std::vector<VisitRow::Term> terms;
  for (int customer = 0; customer < formulation.customer_count(); ++customer) {
    for (int index = 0; index < size_of(bands) && stream.carries_for(customer); ++index) {
      const int weight = step_down(bands, index, formulation.units(customer).delivery);
      if (weight > 0) terms.push_back({customer, bands[index].satellite, bands[index].top_level, weight});
    }
  }
  return valid_row<VisitRow>(std::move(reason), formulation, std::move(terms), std::move(trucks), 0);
}

// The suppliers of single lots, and then the unions of overlapping groups.
std::vector<Group> connected_groups(const std::vector<Lot>& lots) {
  std::vector<Group> groups;
  const auto note = [&](Group group) {
    if (group != 0 && size_of(groups) < max_groups && std::ranges::count(groups, group) == 0)
      groups.push_back(group);
  };
  for (const Lot& lot : lots) note(lot.suppliers);
  const int single_count = size_of(groups);
  for (int next = 0; next < size_of(groups); ++next) {
    for (int single = 0; single < single_count; ++single) {
      if ((groups[next] & groups[single]) != 0) note(groups[next] | groups[single]);
    }
  }
  return groups;
}

bool is_worth_packing(const StreamSupport& stream) {
  return size_of(stream.trucks()) <= max_trucks &&
         stream.formulation().truck_units() <= max_vans_per_bin * stream.formulation().van_units();
}

// The same weights by load for all lots that must leave by the deadlines.
RowPointer uniform_cut(const StreamSupport& stream, const Deadlines& deadlines, const Knapsack& knapsack) {
  std::vector<PackingCut::Band> bands;
  for (int satellite = 0; satellite < size_of(deadlines); ++satellite) {
    if (deadlines[satellite] >= 0)
      bands.push_back({satellite, deadlines[satellite], knapsack.table(stream.formulation().van_units())});
  }
  return to_cut(stream, std::move(bands), stream.trucks_meeting(deadlines, knapsack.most()));
}

// Over the lots that a truck with these levels can supply.
Knapsack knapsack_of(const std::vector<Lot>& lots, const std::vector<int>& levels, int capacity,
                     WorkClock& clock) {
  Knapsack knapsack(capacity);
  for (const Lot& lot : lots) {
    if (levels[lot.satellite] <= lot.level) knapsack.allow(lot.units, lot.weight, clock);
  }
  return knapsack;
}

// Any other lot weighs as much as those of the list that it could stand in for.
RowPointer cut_from_lots(const StreamSupport& stream, const std::vector<Lot>& lots, WorkClock& clock) {
  std::set<std::pair<int, int>> places;
  for (const Lot& lot : lots) places.emplace(lot.satellite, lot.level);
  std::vector<PackingCut::Band> bands;
  for (const auto& [satellite, level] : places) {
    std::vector<int> levels(stream.formulation().satellite_count(), no_visit);
    levels[satellite] = level;
    const int units = stream.formulation().van_units();
    bands.push_back({satellite, level, knapsack_of(lots, levels, units, clock).table(units)});
  }
  std::vector<int> truck_weights(stream.catalog().size());
  for (int truck = 0; truck < size_of(truck_weights); ++truck) {
    if (stream.catalog()[truck].stream != stream.index()) continue;
    truck_weights[truck] =
        knapsack_of(lots, stream.catalog()[truck].level, stream.formulation().truck_units(), clock).most();
  }
  return to_cut(stream, std::move(bands), std::move(truck_weights));
}

}  // namespace

PackingCut::PackingCut(TruckRole role, std::vector<Band> bands, std::vector<int> trucks)
    : Row(at_most(0), std::move(trucks)), role_(role), bands_(std::move(bands)) {}

int PackingCut::van_coefficient(const RouteView& route) const {
  for (const Band& band : bands_) {
    if (band.satellite == route.satellite && route.level[role_] <= band.top_level)
      return band.weights[route.units[role_]];
  }
  return 0;
}

// Each charge reaches down to level 0, so a band takes back that of the band above it.
void PackingCut::charge(Price dual, Prices& prices) const {
  for (int index = 0; index < size_of(bands_); ++index) {
    const Band& band = bands_[index];
    const int size = size_of(band.weights);
    for (LevelBands::Band& charged :
         prices.loads[role_][band.satellite].by_units.up_to(band.top_level, size)) {
      for (int units = 0; units < size; ++units)
        charged.charges[units] -= dual * step_down(bands_, index, units);
    }
  }
}

int PackingCut::magnitude() const {
  int heaviest = 1;
  for (const Band& band : bands_) heaviest = std::max(heaviest, band.weights.back());
  return heaviest;
}

Reason packing_reason(int stream, const std::vector<PackingCut::Band>& bands) {
  Reason reason{"packing", {stream, size_of(bands)}};
  for (const PackingCut::Band& band : bands)
    reason.append(std::array{band.satellite, band.top_level}).append(band.weights);
  return reason;
}

Rows separate_group_packing_cuts(const StreamSupport& stream, WorkClock& clock) {
  if (!is_worth_packing(stream)) return {};
  Rows rows;
  const std::vector<Lot> lots = lots_of(stream);
  for (const Group group : connected_groups(lots)) {
    double truck_count = 0;
    for (int place = 0; place < size_of(stream.trucks()); ++place) {
      if (((group >> place) & 1) != 0) truck_count += stream.trucks()[place].value;
    }
    Deadlines deadlines(stream.formulation().satellite_count(), -1);
    std::map<int, double> lots_by_units;
    for (const Lot& lot : lots) {
      if ((lot.suppliers & ~group) != 0) continue;
      deadlines[lot.satellite] = std::max(deadlines[lot.satellite], lot.level);
      lots_by_units[lot.units] += lot.count;
    }
    const std::optional<Knapsack> knapsack =
        overfull_knapsack(lots_by_units, truck_count, stream.formulation().truck_units(),
                          stream.formulation().van_units(), clock);
    if (!knapsack) continue;
    for (const Deadlines& variant : stream.with_postponed(deadlines)) {
      rows.push_back(uniform_cut(stream, variant, *knapsack));
    }
  }
  return rows;
}

Rows separate_exact_packing_cut(const StreamSupport& stream, WorkClock& clock) {
  if (!is_worth_packing(stream)) return {};
  std::vector<Lot> lots = lots_of(stream);
  std::erase_if(lots, [](const Lot& lot) { return lot.suppliers == 0; });
  std::vector<Parcel> parcels;
  for (const Lot& lot : lots) parcels.push_back({lot.units, lot.count, lot.suppliers});
  std::vector<double> trucks;
  for (const Support::Asset& used : stream.trucks()) trucks.push_back(used.value);
  const std::optional<std::vector<int>> weights = weights_that_exceed(
      parcels, trucks, stream.formulation().truck_units(), least_overfill / size_of(trucks), clock);
  if (!weights) return {};
  for (int lot = 0; lot < size_of(lots); ++lot) lots[lot].weight = (*weights)[lot];
  std::erase_if(lots, [](const Lot& lot) { return lot.weight == 0; });
  return {cut_from_lots(stream, lots, clock)};
}

}  // namespace echelon::routing
