#include "routing/cuts/packing_cuts.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <utility>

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

}  // namespace

PackingCut::PackingCut(const TruckCatalog& trucks, Deadlines deadlines, std::vector<int> weights,
                       int truck_weight)
    : Row(at_most(0), trucks_meeting(trucks, deadlines, -truck_weight)),
      deadlines_(std::move(deadlines)),
      weights_(std::move(weights)) {}

void PackingCut::charge(Price dual, Prices& prices) const {
  for (int satellite = 0; satellite < size_of(deadlines_); ++satellite) {
    if (deadlines_[satellite] >= 0)
      prices.add_load_charges(satellite, deadlines_[satellite], weights_, -dual);
  }
}

Rows separate_packing_cuts(const Formulation& formulation, const Support& support, WorkClock& clock) {
  Rows rows;
  if (size_of(support.trucks) > max_trucks ||
      formulation.truck_units() > max_vans_per_truck * formulation.van_units()) {
    return rows;
  }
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
    const std::optional<LoadWeights> weights =
        weights_that_exceed(vans_by_units, truck_count + least_violation, formulation.van_units(),
                            formulation.truck_units(), clock);
    if (!weights) continue;
    for (Deadlines& variant : with_postponed(formulation.trucks(), support, deadlines)) {
      rows.push_back(std::make_shared<PackingCut>(formulation.trucks(), std::move(variant), weights->by_units,
                                                  weights->of_truck));
    }
  }
  return rows;
}

}  // namespace echelon::routing
