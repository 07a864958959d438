#include "routing/formulation.hpp"

#include <algorithm>
#include <numeric>

namespace echelon::routing {
namespace {

// A dual per unit is rounded once and then multiplied by the units of a load, so they must stay few.
constexpr std::int64_t max_van_units = 1024;

// Leaves room for sums of a few costs.
constexpr Wide max_ceiling = Wide{1} << 62;

// Calls `use` with the cost of every road among the first so many vertices.
template <class Use>
void for_each_road(const Network& network, int vertices, Use use) {
  for (int from = 0; from < vertices; ++from) {
    for (int to = 0; to < vertices; ++to) {
      if (network.has_road(from, to)) use(network.cost(from, to).ticks());
    }
  }
}

}  // namespace

Formulation::Formulation(const Network& network, int max_truck_routes, WorkClock& clock)
    : network_(network), trucks_(network, max_truck_routes, clock) {
  choose_units();
  for (int satellite = 0; satellite < satellite_count(); ++satellite) {
    clock.throw_if_expired();
    reach_.push_back(reach_from(satellite));
    clock.tick(std::int64_t{2} * customer_count() * customer_count());
  }
}

void Formulation::choose_units() {
  std::int64_t unit = 0;
  for (int customer = 0; customer < customer_count(); ++customer) {
    unit = std::gcd(unit, network_.demand(customer).ticks());
  }
  const std::int64_t van_capacity = network_.van_capacity().ticks();
  if (unit == 0 || van_capacity / unit > max_van_units) unit = divide_up(van_capacity, max_van_units);
  for (int customer = 0; customer < customer_count(); ++customer) {
    units_.push_back(static_cast<int>(std::min(network_.demand(customer).ticks(), van_capacity) / unit));
  }
  van_units_ = static_cast<int>(van_capacity / unit);
  truck_units_ = static_cast<int>(
      std::min<std::int64_t>(network_.truck_capacity().ticks() / unit, max_van_units * customer_count()));
}

// Dijkstra's algorithm on driving and service times, since a detour may be quicker than the direct road.
std::vector<Formulation::Reach> Formulation::reach_from(int satellite) const {
  const int count = customer_count();
  std::vector<Reach> reach(count);
  if (trucks_.ready_times(satellite).empty()) return reach;
  const Time first_departure = trucks_.ready_times(satellite).front();
  std::vector<Time> distance(count);
  std::vector<int> unsettled(count);
  for (int customer = 0; customer < count; ++customer) {
    distance[customer] = network_.time(network_.satellite_vertex(satellite), customer);
    unsettled[customer] = customer;
  }
  while (!unsettled.empty()) {
    const auto nearest =
        std::ranges::min_element(unsettled, {}, [&](int customer) { return distance[customer]; });
    const int from = *nearest;
    unsettled.erase(nearest);
    if (distance[from] >= end_of_time) break;
    const Time earliest = std::max(network_.open(from), first_departure + distance[from]);
    if (earliest > network_.close(from) || network_.demand(from) > network_.van_capacity()) continue;
    reach[from] = {earliest, trucks_.van_level(satellite, network_.close(from) - distance[from])};
    for (const int to : unsettled) {
      distance[to] =
          std::min(distance[to], distance[from] + network_.service(from) + network_.time(from, to));
    }
  }
  return reach;
}

Cost Formulation::cost_step() const {
  std::int64_t step = std::gcd(network_.van_fixed_cost().ticks(), network_.truck_fixed_cost().ticks());
  for_each_road(network_, network_.depot_vertex(network_.depot_count()),
                [&](std::int64_t cost) { step = step == 1 ? 1 : std::gcd(step, cost); });
  return Cost::from_ticks(step);
}

Cost Formulation::cost_ceiling() const {
  if (!trucks_.is_complete()) return Cost::from_ticks(max_ceiling);
  Wide road = 0;
  for_each_road(network_, network_.depot_vertex(0),
                [&](std::int64_t cost) { road = std::max<Wide>(road, cost); });
  Wide truck = 0;
  for (int option = 0; option < trucks_.size(); ++option)
    truck = std::max<Wide>(truck, trucks_[option].cost.ticks());
  const Wide total = customer_count() * (truck + network_.van_fixed_cost().ticks() + 2 * road);
  return Cost::from_ticks(
      static_cast<std::int64_t>(std::min(total + total / 16 + ticks_per_unit, max_ceiling)));
}

}  // namespace echelon::routing
