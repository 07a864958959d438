#include "routing/heuristic/atlas.hpp"

#include <algorithm>
#include <limits>
#include <tuple>
#include <utility>

#include "routing/heuristic/draft.hpp"
#include "routing/shortest_paths.hpp"

namespace echelon::routing {
namespace {

// Enough to reach the handful of routes that one step ruins or inserts into.
constexpr int neighbour_count = 64;

// The fastest paths from a vertex through satellites other than `avoided`, with the time of leaving each.
ShortestPaths fastest_paths(const Network& network, int source, const std::vector<int>& avoided,
                            WorkClock& clock) {
  const int count = network.satellite_count();
  std::vector<char> is_avoided(count, 0);
  for (const int satellite : avoided) is_avoided[satellite] = 1;
  const auto drive = [&](int from, int to, std::int64_t time) {
    if (is_avoided[to] != 0 || !network.has_road(from, network.satellite_vertex(to))) return unreachable;
    return time + (network.time(from, network.satellite_vertex(to)) + network.satellite_service(to)).ticks();
  };
  std::vector<std::int64_t> start(count);
  for (int satellite = 0; satellite < count; ++satellite) start[satellite] = drive(source, satellite, 0);
  clock.tick(std::int64_t{2} * count * count);
  return shortest_paths(std::move(start), [&](int from, int to, std::int64_t time) {
    return drive(network.satellite_vertex(from), to, time);
  });
}

// Adds the stops of the fastest way back, if the direct road will not do.
void add_way_home(const Network& network, TruckRoute& route, WorkClock& clock) {
  if (ready_times(network, route)) return;
  const ShortestPaths paths =
      fastest_paths(network, network.satellite_vertex(route.satellites.back()), route.satellites, clock);
  int last = -1;
  Time soonest = forever;
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
    if (paths.length[satellite] == unreachable) continue;
    const Time back = Time::from_ticks(paths.length[satellite]) +
                      network.time(network.satellite_vertex(satellite), network.depot_vertex(route.depot));
    if (back >= soonest) continue;
    soonest = back;
    last = satellite;
  }
  for (const int satellite : paths.path_to(last)) route.satellites.push_back(satellite);
}

}  // namespace

Atlas::Atlas(const Network& network, WorkClock& clock)
    : network_(network),
      neighbours_(network.customer_count()),
      approaches_(network.satellite_count()),
      homes_(network.customer_count()) {
  find_approaches(clock);
  find_homes(clock);
}

const Approach* Atlas::home(int customer) const {
  const Home& home = homes_[customer];
  return home.satellite < 0 ? nullptr : &approaches_[home.satellite][home.approach];
}

void Atlas::find_neighbours(const Workers& workers, WorkClock& clock) {
  const int count = network_.customer_count();
  workers.for_each(count, clock, [&](int customer, WorkClock& task_clock) {
    task_clock.throw_if_expired();
    std::vector<std::tuple<Cost, Time, int>> others;
    for (int other = 0; other < count; ++other) {
      const bool is_ahead = network_.has_road(customer, other);
      if (other == customer || (!is_ahead && !network_.has_road(other, customer))) continue;
      const int from = is_ahead ? customer : other;
      const int to = is_ahead ? other : customer;
      others.emplace_back(network_.cost(from, to), network_.time(from, to), other);
    }
    const auto end = others.begin() + std::min(neighbour_count, size_of(others));
    std::partial_sort(others.begin(), end, others.end());
    for (auto other = others.begin(); other != end; ++other)
      neighbours_[customer].push_back(std::get<2>(*other));
    task_clock.tick(std::int64_t{8} * count + 2000);
  });
}

void Atlas::find_approaches(WorkClock& clock) {
  for (int depot = 0; depot < network_.depot_count(); ++depot) {
    const ShortestPaths paths = fastest_paths(network_, network_.depot_vertex(depot), {}, clock);
    for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
      add_approach({depot, {satellite}}, satellite);
      const std::vector<Approach>& known = approaches_[satellite];
      if (paths.length[satellite] > network_.horizon().ticks()) continue;
      if (!known.empty() && (known.back().ready.ticks() <= paths.length[satellite] || clock.expired()))
        continue;
      TruckRoute route{depot, paths.path_to(satellite)};
      add_way_home(network_, route, clock);
      add_approach(route, satellite);
    }
  }
}

void Atlas::add_approach(const TruckRoute& route, int satellite) {
  const auto times = ready_times(network_, route);
  if (!times) return;
  const auto stop = std::find(route.satellites.begin(), route.satellites.end(), satellite);
  const Approach approach{route, satellite, cost_of(network_, route),
                          (*times)[stop - route.satellites.begin()]};
  const auto dominates = [](const Approach& a, const Approach& b) {
    return a.cost <= b.cost && a.ready <= b.ready;
  };
  std::vector<Approach>& known = approaches_[satellite];
  if (std::any_of(known.begin(), known.end(), [&](const Approach& old) { return dominates(old, approach); }))
    return;
  std::erase_if(known, [&](const Approach& old) { return dominates(approach, old); });
  known.insert(
      std::find_if(known.begin(), known.end(), [&](const Approach& old) { return old.cost > approach.cost; }),
      approach);
}

// A van bears the share of its truck's cost that a full van has of a full truck.
void Atlas::find_homes(WorkClock& clock) {
  const double share = network_.van_capacity().units() / network_.truck_capacity().units();
  for (int customer = 0; customer < network_.customer_count(); ++customer) {
    double least = std::numeric_limits<double>::infinity();
    for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
      for (int index = 0; index < size_of(approaches_[satellite]); ++index) {
        const Approach& approach = approaches_[satellite][index];
        const double cost = round_trip(network_, satellite, customer).units() + share * approach.cost.units();
        if (cost >= least) break;
        if (!can_serve_alone(network_, satellite, approach.ready, customer)) continue;
        least = cost;
        homes_[customer] = {satellite, index};
      }
    }
    clock.tick(std::int64_t{6} * network_.satellite_count());
  }
}

}  // namespace echelon::routing
