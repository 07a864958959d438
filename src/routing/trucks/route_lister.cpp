#include "routing/trucks/route_lister.hpp"

#include <algorithm>
#include <utility>

#include "routing/shortest_paths.hpp"

namespace echelon::routing {
namespace {

// Most routes are dominated, so we look at this many for each that we may list ...
constexpr std::int64_t tries_per_route = 50;
// ... but at no more than this many of one length, which bounds the memory.
constexpr std::int64_t max_tries = 200'000;

using Supply = ListedRoute::Supply;

// A route that has not turned home yet.
struct Prefix {
  TruckRoute route;
  Cost cost;
  Time time;  // of leaving the last stop
  std::vector<Supply> supplies;

  [[nodiscard]] bool visits(int satellite) const {
    return std::find(route.satellites.begin(), route.satellites.end(), satellite) != route.satellites.end();
  }
};

// The ready times at a satellite that make a difference to the vans.
struct UsefulTimes {
  Time first;                        // to be ready earlier gains nothing
  Time last = Time::from_ticks(-1);  // to be ready later is of no use
};

// A van leaves in time for its first customer, and for any that needs the stream.
UsefulTimes useful_for_deliveries(const Network& network, const Stream& stream, int satellite) {
  UsefulTimes useful;
  Time last_need = useful.last;
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    const Time start = std::min(network.close(customer), network.horizon() - network.service(customer));
    useful.last = std::max(useful.last, start - network.time(network.satellite_vertex(satellite), customer));
    if (stream.carries_for(network, customer)) last_need = std::max(last_need, start);
  }
  useful.last = std::min(useful.last, last_need);
  return useful;
}

// A van is back one road after the window of its last customer.
UsefulTimes useful_for_pickups(const Network& network, int satellite) {
  UsefulTimes useful{network.horizon()};
  const int home = network.satellite_vertex(satellite);
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    if (!network.has_road(customer, home)) continue;
    const Time last_start = network.horizon() - network.service(customer) - network.time(customer, home);
    useful.first = std::min(useful.first, last_start - network.close(customer));
    useful.last = std::max(useful.last, last_start - network.open(customer));
  }
  return useful;
}

bool dominates(const ListedRoute& better, const ListedRoute& worse) {
  if (better.cost > worse.cost || better.supplies.size() < worse.supplies.size()) return false;
  if (worse.route && !better.route) return false;
  return std::all_of(worse.supplies.begin(), worse.supplies.end(), [&](const Supply& need) {
    return std::any_of(better.supplies.begin(), better.supplies.end(), [&](const Supply& offer) {
      return offer.satellite == need.satellite && offer.ready <= need.ready;
    });
  });
}

// Cheapest first, and at equal cost any candidate before those it dominates.
void sort_by_merit(std::vector<ListedRoute>& candidates) {
  const auto rank = [](const ListedRoute& candidate) {
    Wide total_ready = 0;
    for (const Supply& supply : candidate.supplies) total_ready += supply.ready.ticks();
    return std::pair(-size_of(candidate.supplies), total_ready);
  };
  std::stable_sort(candidates.begin(), candidates.end(), [&](const ListedRoute& a, const ListedRoute& b) {
    return a.cost != b.cost ? a.cost < b.cost : rank(a) < rank(b);
  });
}

class RouteLister {
 public:
  RouteLister(const Network& network, const Stream& stream, WorkClock& clock)
      : network_(network), stream_(stream), is_mirrored_(stream.role == TruckRole::pickup), clock_(clock) {
    for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
      useful_.push_back(is_mirrored_ ? useful_for_pickups(network, satellite)
                                     : useful_for_deliveries(network, stream, satellite));
      measure_paths_from(satellite);
    }
  }

  std::vector<ListedRoute> list(int max_routes) {
    std::vector<Prefix> frontier;
    frontier.reserve(network_.depot_count());
    for (int depot = 0; depot < network_.depot_count(); ++depot) {
      if (stream_.depot.value_or(depot) == depot)
        frontier.push_back({{depot, {}, stream_.role}, network_.truck_fixed_cost(), Time(), {}});
    }
    frontier = *extend(frontier, unreachable);
    std::vector<ListedRoute> listed = *undominated(with_closed({}, frontier), unreachable);
    while (!frontier.empty()) {
      auto longer = extend(frontier, std::min(max_tries, tries_per_route * max_routes));
      if (!longer) break;
      if (longer->empty()) return listed;
      auto more = undominated(with_closed(listed, *longer), max_routes);
      if (!more) break;
      listed = std::move(*more);
      frontier = std::move(*longer);
    }
    add_stand_ins(frontier, listed);
    return *undominated(std::move(listed), unreachable);
  }

 private:
  [[nodiscard]] int vertex(int satellite) const { return network_.satellite_vertex(satellite); }

  [[nodiscard]] bool has_road(int from, int to) const { return time(from, to) < forever; }
  [[nodiscard]] Time time(int from, int to) const {
    return is_mirrored_ ? network_.time(to, from) : network_.time(from, to);
  }
  [[nodiscard]] Cost cost(int from, int to) const {
    return is_mirrored_ ? network_.cost(to, from) : network_.cost(from, to);
  }

  // Without a horizon a pickup truck can wait for any van.
  [[nodiscard]] std::optional<Time> if_useful(int satellite, Time ready) const {
    if (ready > useful_[satellite].last) return std::nullopt;
    return is_mirrored_ && network_.horizon() == end_of_time ? Time()
                                                             : std::max(ready, useful_[satellite].first);
  }

  // Least time and least cost from a satellite to the others, and least cost to each depot.
  void measure_paths_from(int source) {
    const int count = network_.satellite_count();
    std::vector<std::int64_t> start(count, unreachable);
    start[source] = 0;
    const auto by_time = [&](int from, int to, std::int64_t length) {
      if (!has_road(vertex(from), vertex(to))) return unreachable;
      return length + (time(vertex(from), vertex(to)) + network_.satellite_service(to)).ticks();
    };
    const auto by_cost = [&](int from, int to, std::int64_t length) {
      if (!has_road(vertex(from), vertex(to))) return unreachable;
      return length + cost(vertex(from), vertex(to)).ticks();
    };
    least_time_.push_back(shortest_paths(start, by_time).length);
    const std::vector<std::int64_t> least_cost = shortest_paths(start, by_cost).length;
    std::vector<std::int64_t>& home = least_cost_home_.emplace_back(network_.depot_count(), unreachable);
    for (int last = 0; last < count; ++last) {
      if (least_cost[last] == unreachable) continue;
      for (int depot = 0; depot < network_.depot_count(); ++depot) {
        if (!has_road(vertex(last), network_.depot_vertex(depot))) continue;
        const Cost road = cost(vertex(last), network_.depot_vertex(depot));
        home[depot] = std::min(home[depot], least_cost[last] + road.ticks());
      }
    }
    clock_.tick(std::int64_t{4} * count * (count + network_.depot_count()) + network_.customer_count());
    clock_.throw_if_expired();
  }

  [[nodiscard]] int end_of(const Prefix& prefix) const {
    const TruckRoute& route = prefix.route;
    return route.satellites.empty() ? network_.depot_vertex(route.depot) : vertex(route.satellites.back());
  }

  [[nodiscard]] bool can_turn_home(const Prefix& prefix) const {
    const Time drive = time(end_of(prefix), network_.depot_vertex(prefix.route.depot));
    return prefix.time + drive <= network_.horizon();
  }

  [[nodiscard]] bool can_go_on(const Prefix& prefix, int next) const {
    return least_cost_home_[next][prefix.route.depot] != unreachable && !prefix.visits(next) &&
           ready_at(prefix, next) <= network_.horizon();
  }

  [[nodiscard]] Time ready_at(const Prefix& prefix, int next) const {
    return prefix.time + time(end_of(prefix), vertex(next)) + network_.satellite_service(next);
  }

  // The earliest that any extension is ready at a further satellite, if that is of use to a van.
  [[nodiscard]] std::optional<Time> soonest_supply(const Prefix& prefix, int satellite) const {
    const std::int64_t drive = least_time_[prefix.route.satellites.back()][satellite];
    if (drive == unreachable || prefix.visits(satellite)) return std::nullopt;
    return if_useful(satellite, prefix.time + Time::from_ticks(drive));
  }

  // Going on must supply another satellite, or be a better way home than the direct road.
  [[nodiscard]] bool is_worth_extending(const Prefix& prefix) const {
    if (prefix.route.satellites.empty()) return true;
    for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
      if (soonest_supply(prefix, satellite)) return true;
    }
    if (prefix.supplies.empty()) return false;
    const Cost direct = cost(end_of(prefix), network_.depot_vertex(prefix.route.depot));
    return !can_turn_home(prefix) ||
           least_cost_home_[prefix.route.satellites.back()][prefix.route.depot] < direct.ticks();
  }

  // All prefixes with one more stop, or nothing if they are more than `limit`.
  std::optional<std::vector<Prefix>> extend(const std::vector<Prefix>& frontier, std::int64_t limit) {
    std::vector<Prefix> longer;
    for (const Prefix& prefix : frontier) {
      clock_.tick(std::int64_t{10} * network_.satellite_count());
      clock_.throw_if_expired();
      if (!is_worth_extending(prefix)) continue;
      for (int next = 0; next < network_.satellite_count(); ++next) {
        if (!can_go_on(prefix, next)) continue;
        if (size_of(longer) >= limit) return std::nullopt;
        Prefix& extension = longer.emplace_back(prefix);
        extension.route.satellites.push_back(next);
        extension.cost += cost(end_of(prefix), vertex(next));
        extension.time = ready_at(prefix, next);
        if (const auto ready = if_useful(next, extension.time)) extension.supplies.push_back({next, *ready});
        clock_.tick(200);
      }
    }
    return longer;
  }

  std::vector<ListedRoute> with_closed(std::vector<ListedRoute> routes, const std::vector<Prefix>& frontier) {
    for (const Prefix& prefix : frontier) {
      clock_.tick(300);
      clock_.throw_if_expired();
      if (prefix.supplies.empty() || !can_turn_home(prefix)) continue;
      const Cost home = cost(end_of(prefix), network_.depot_vertex(prefix.route.depot));
      routes.push_back({prefix.route, prefix.cost + home, prefix.supplies});
    }
    return routes;
  }

  // Sorted by cost. Nothing if more than `limit` survive.
  std::optional<std::vector<ListedRoute>> undominated(std::vector<ListedRoute> candidates,
                                                      std::int64_t limit) {
    sort_by_merit(candidates);
    std::vector<ListedRoute> kept;
    std::vector<std::vector<int>> kept_at(network_.satellite_count());
    for (ListedRoute& candidate : candidates) {
      const std::vector<int>& rivals = kept_at[candidate.supplies.front().satellite];
      const auto winner = std::find_if(rivals.begin(), rivals.end(),
                                       [&](int rival) { return dominates(kept[rival], candidate); });
      clock_.tick(10 * (1 + (winner - rivals.begin())));
      clock_.throw_if_expired();
      if (winner != rivals.end()) continue;
      if (size_of(kept) >= limit) return std::nullopt;
      for (const Supply& supply : candidate.supplies) kept_at[supply.satellite].push_back(size_of(kept));
      kept.push_back(std::move(candidate));
    }
    return kept;
  }

  // One stand-in per first stop, as cheap and as early as any extension of the frontier that starts there.
  void add_stand_ins(const std::vector<Prefix>& frontier, std::vector<ListedRoute>& listed) {
    const int count = network_.satellite_count();
    std::vector<std::int64_t> least_cost(count, unreachable);
    std::vector<std::vector<Time>> ready(count, std::vector<Time>(count, forever));
    for (const Prefix& prefix : frontier) {
      clock_.tick(std::int64_t{15} * count);
      clock_.throw_if_expired();
      if (!is_worth_extending(prefix)) continue;
      const int first = prefix.route.satellites.front();
      for (const Supply& supply : prefix.supplies) {
        ready[first][supply.satellite] = std::min(ready[first][supply.satellite], supply.ready);
      }
      for (int next = 0; next < count; ++next) {
        ready[first][next] = std::min(ready[first][next], soonest_supply(prefix, next).value_or(forever));
        if (!can_go_on(prefix, next)) continue;
        const Cost so_far = prefix.cost + cost(end_of(prefix), vertex(next));
        least_cost[first] =
            std::min(least_cost[first], so_far.ticks() + least_cost_home_[next][prefix.route.depot]);
      }
    }
    for (int first = 0; first < count; ++first) {
      if (least_cost[first] == unreachable) continue;
      ListedRoute stand_in{std::nullopt, Cost::from_ticks(least_cost[first]), {}};
      for (int satellite = 0; satellite < count; ++satellite) {
        if (ready[first][satellite] < forever)
          stand_in.supplies.push_back({satellite, ready[first][satellite]});
      }
      if (!stand_in.supplies.empty()) listed.push_back(std::move(stand_in));
    }
  }

  const Network& network_;
  const Stream& stream_;
  bool is_mirrored_;
  WorkClock& clock_;
  std::vector<UsefulTimes> useful_;                         // by satellite
  std::vector<std::vector<std::int64_t>> least_time_;       // by satellite and satellite, service included
  std::vector<std::vector<std::int64_t>> least_cost_home_;  // by satellite and depot
};

}  // namespace

std::vector<ListedRoute> list_truck_routes(const Network& network, const Stream& stream, int max_routes,
                                           WorkClock& clock) {
  std::vector<ListedRoute> listed = RouteLister(network, stream, clock).list(max_routes);
  if (stream.role == TruckRole::delivery) return listed;
  for (ListedRoute& mirrored : listed) {
    if (mirrored.route) std::ranges::reverse(mirrored.route->satellites);
    for (Supply& supply : mirrored.supplies) supply.ready -= network.horizon();
  }
  return listed;
}

}  // namespace echelon::routing
