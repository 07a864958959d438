#include "model/solution.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <set>

namespace echelon {
namespace {

// The gap that counts as closed is the larger of these two, as the solution format defines `optimal`.
constexpr Cost absolute_gap = Cost::from_ticks(ticks_per_unit / 10'000);
constexpr std::int64_t objective_per_relative_gap = 1'000'000'000;

}  // namespace

std::string_view name_of(Status status) {
  constexpr std::array<std::string_view, 5> names = {"optimal", "feasible", "infeasible", "unbounded",
                                                     "unknown"};
  return names.at(static_cast<std::size_t>(status));
}

std::string truck_id(const std::vector<Truck>& trucks, int truck) {
  return trucks[truck].id.empty() ? 'T' + std::to_string(truck + 1) : trucks[truck].id;
}

std::string van_id(const std::vector<Van>& vans, int van) {
  return vans[van].id.empty() ? 'V' + std::to_string(van + 1) : vans[van].id;
}

void open_used_facilities(Solution& solution) {
  std::set<int> depots;
  std::set<int> satellites;
  const auto add = [&](const std::vector<Truck>& trucks, const std::vector<Van>& vans) {
    for (const Truck& truck : trucks) {
      depots.insert(truck.depot);
      for (const TruckStop& stop : truck.stops) satellites.insert(stop.satellite);
    }
    for (const Van& van : vans) satellites.insert(van.satellite);
  };
  add(solution.trucks, solution.vans);
  for (const ScenarioPlan& plan : solution.scenarios) add(plan.trucks, plan.vans);
  for (const auto& [customer, allocation] : solution.allocation) {
    depots.insert(allocation.depot);
    satellites.insert(allocation.satellite);
  }
  solution.open_depots.assign(depots.begin(), depots.end());
  solution.open_satellites.assign(satellites.begin(), satellites.end());
}

Cost optimality_tolerance(Cost objective) {
  return std::max(absolute_gap, Cost::from_ticks(std::abs(objective.ticks() / objective_per_relative_gap)));
}

bool proves_optimal(Cost objective, Cost bound) {
  return Wide{objective.ticks()} - bound.ticks() <= optimality_tolerance(objective).ticks();
}

}  // namespace echelon
