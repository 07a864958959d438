#include "routing/formulation.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "routing/shortest_paths.hpp"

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

std::int64_t time_on(const Network& network, int from, int to, std::int64_t before) {
  if (!network.has_road(from, to) || before >= end_of_time.ticks()) return unreachable;
  return before + network.time(from, to).ticks();
}

// By customer, the least time from leaving the satellite to arriving, and from starting the service to being
// back. A detour may be quicker than the direct road.
ByRole<std::vector<std::int64_t>> least_times(const Network& network, int satellite) {
  const int home = network.satellite_vertex(satellite);
  std::vector<std::int64_t> out;
  std::vector<std::int64_t> back;
  const auto leave = [&](int from, int to, std::int64_t time) {
    return time_on(network, from, to, time + network.service(from).ticks());
  };
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    out.push_back(time_on(network, home, customer, 0));
    back.push_back(leave(customer, home, 0));
  }
  const auto come = [&](int to, int from, std::int64_t time) { return leave(from, to, time); };
  return {shortest_paths(std::move(out), leave).length, shortest_paths(std::move(back), come).length};
}

}  // namespace

Formulation::Formulation(const Network& network, FirstEchelon first_echelon, WorkClock& clock)
    : network_(network), first_echelon_(std::move(first_echelon)) {
  choose_units();
  for (int satellite = 0; satellite < satellite_count(); ++satellite) {
    clock.throw_if_expired();
    reach_.push_back(reach_from(satellite));
    clock.tick(std::int64_t{4} * customer_count() * customer_count());
  }
}

void Formulation::choose_units() {
  std::int64_t unit = 0;
  for (int customer = 0; customer < customer_count(); ++customer) {
    for (const TruckRole role : roles) unit = std::gcd(unit, network_.freight(customer)[role].ticks());
  }
  const std::int64_t limit = network_.van_freight_limit().ticks();
  if (unit == 0 || limit / unit > max_van_units) unit = divide_up(limit, max_van_units);
  unit_ = Load::from_ticks(unit);
  van_units_ = static_cast<int>(limit / unit);
  for (int customer = 0; customer < customer_count(); ++customer) {
    units_.push_back({std::min(to_units(network_.demand(customer)), van_units_),
                      std::min(to_units(network_.pickup(customer)), van_units_)});
  }
}

int Formulation::to_units(Load capacity) const {
  return static_cast<int>(std::min(capacity.ticks() / unit_.ticks(), max_van_units * (customer_count() + 2)));
}

std::vector<Formulation::Reach> Formulation::reach_from(int satellite) const {
  std::vector<Reach> reach(customer_count());
  if (levels().top(TruckRole::delivery, satellite) < 0) return reach;
  const Time first_departure = levels().time(TruckRole::delivery, satellite, 0);
  const Time deadline = -levels().time(TruckRole::pickup, satellite, 0);
  const ByRole<std::vector<std::int64_t>> least = least_times(network_, satellite);
  for (int customer = 0; customer < customer_count(); ++customer) {
    if (least.delivery[customer] == unreachable || least.pickup[customer] == unreachable ||
        std::max(network_.demand(customer), network_.pickup(customer)) > network_.van_freight_limit()) {
      continue;
    }
    const Time out = Time::from_ticks(least.delivery[customer]);
    const Time back = Time::from_ticks(least.pickup[customer]);
    const Time earliest = std::max(network_.open(customer), first_departure + out);
    const Time latest =
        std::min(network_.close(customer), deadline == end_of_time ? deadline : deadline - back);
    if (earliest > latest) continue;
    reach[customer] = {earliest,
                       latest,
                       {levels().level_by(TruckRole::delivery, satellite, latest - out),
                        levels().level_by(TruckRole::pickup, satellite, -(earliest + back))}};
  }
  return reach;
}

Cost Formulation::cost_step() const {
  std::int64_t step = std::gcd(network_.van_fixed_cost().ticks(), network_.truck_fixed_cost().ticks());
  for (const Depot& depot : network_.instance().depots) step = std::gcd(step, depot.opening_cost.ticks());
  for (const Satellite& satellite : network_.instance().satellites)
    step = std::gcd(step, satellite.opening_cost.ticks());
  for_each_road(network_, network_.depot_vertex(network_.depot_count()),
                [&](std::int64_t cost) { step = step == 1 ? 1 : std::gcd(step, cost); });
  return Cost::from_ticks(step);
}

Cost Formulation::cost_ceiling() const {
  if (!first_echelon_.most_cost) return Cost::from_ticks(max_ceiling);
  Wide road = 0;
  for_each_road(network_, network_.depot_vertex(0),
                [&](std::int64_t cost) { road = std::max<Wide>(road, cost); });
  const Wide total =
      *first_echelon_.most_cost + customer_count() * (network_.van_fixed_cost().ticks() + 2 * road);
  return Cost::from_ticks(
      static_cast<std::int64_t>(std::min(total + total / 16 + ticks_per_unit, max_ceiling)));
}

}  // namespace echelon::routing
