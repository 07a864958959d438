#include "routing/trucks/truck_catalog.hpp"

#include <algorithm>
#include <utility>

#include "routing/shortest_paths.hpp"

namespace echelon::routing {
namespace {

// Most routes are dominated, so we look at this many for each that we may list ...
constexpr std::int64_t tries_per_route = 50;
// ... but at no more than this many of one length, which bounds the memory.
constexpr std::int64_t max_tries = 200'000;

struct Supply {
  int satellite = 0;
  Time ready;
};

// A route or a stand-in, with the stops that are of use to a van.
struct Candidate {
  std::optional<TruckRoute> route;
  Cost cost;
  std::vector<Supply> supplies;
};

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

// No van leaves the satellite later, since it would miss its first customer. Negative if none can leave.
Time last_van_departure(const Network& network, int satellite) {
  Time last = Time::from_ticks(-1);
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    const Time start = std::min(network.close(customer), network.horizon() - network.service(customer));
    last = std::max(last, start - network.time(network.satellite_vertex(satellite), customer));
  }
  return last;
}

bool dominates(const Candidate& better, const Candidate& worse) {
  if (better.cost > worse.cost || better.supplies.size() < worse.supplies.size()) return false;
  if (worse.route && !better.route) return false;
  return std::all_of(worse.supplies.begin(), worse.supplies.end(), [&](const Supply& need) {
    return std::any_of(better.supplies.begin(), better.supplies.end(), [&](const Supply& offer) {
      return offer.satellite == need.satellite && offer.ready <= need.ready;
    });
  });
}

// Cheapest first, and at equal cost any candidate before those it dominates.
void sort_by_merit(std::vector<Candidate>& candidates) {
  const auto rank = [](const Candidate& candidate) {
    Wide total_ready = 0;
    for (const Supply& supply : candidate.supplies) total_ready += supply.ready.ticks();
    return std::pair(-size_of(candidate.supplies), total_ready);
  };
  std::stable_sort(candidates.begin(), candidates.end(), [&](const Candidate& a, const Candidate& b) {
    return a.cost != b.cost ? a.cost < b.cost : rank(a) < rank(b);
  });
}

class RouteLister {
 public:
  RouteLister(const Network& network, WorkClock& clock) : network_(network), clock_(clock) {
    for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
      last_departure_.push_back(last_van_departure(network, satellite));
      measure_paths_from(satellite);
    }
  }

  std::vector<Candidate> list(int max_routes) {
    std::vector<Prefix> frontier;
    frontier.reserve(network_.depot_count());
    for (int depot = 0; depot < network_.depot_count(); ++depot) {
      frontier.push_back({{depot, {}}, network_.truck_fixed_cost(), Time(), {}});
    }
    frontier = *extend(frontier, unreachable);
    std::vector<Candidate> listed = *undominated(with_closed({}, frontier), unreachable);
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

  // Least time and least cost from a satellite to the others, and least cost to each depot.
  void measure_paths_from(int source) {
    const int count = network_.satellite_count();
    std::vector<std::int64_t> start(count, unreachable);
    start[source] = 0;
    const auto by_time = [&](int from, int to, std::int64_t length) {
      if (!network_.has_road(vertex(from), vertex(to))) return unreachable;
      return length + (network_.time(vertex(from), vertex(to)) + network_.satellite_service(to)).ticks();
    };
    const auto by_cost = [&](int from, int to, std::int64_t length) {
      if (!network_.has_road(vertex(from), vertex(to))) return unreachable;
      return length + network_.cost(vertex(from), vertex(to)).ticks();
    };
    least_time_.push_back(shortest_paths(start, by_time).length);
    const std::vector<std::int64_t> least_cost = shortest_paths(start, by_cost).length;
    std::vector<std::int64_t>& home = least_cost_home_.emplace_back(network_.depot_count(), unreachable);
    for (int last = 0; last < count; ++last) {
      if (least_cost[last] == unreachable) continue;
      for (int depot = 0; depot < network_.depot_count(); ++depot) {
        if (!network_.has_road(vertex(last), network_.depot_vertex(depot))) continue;
        const Cost road = network_.cost(vertex(last), network_.depot_vertex(depot));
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
    const Time drive = network_.time(end_of(prefix), network_.depot_vertex(prefix.route.depot));
    return prefix.time + drive <= network_.horizon();
  }

  [[nodiscard]] bool can_go_on(const Prefix& prefix, int next) const {
    return least_cost_home_[next][prefix.route.depot] != unreachable && !prefix.visits(next) &&
           ready_at(prefix, next) <= network_.horizon();
  }

  [[nodiscard]] Time ready_at(const Prefix& prefix, int next) const {
    return prefix.time + network_.time(end_of(prefix), vertex(next)) + network_.satellite_service(next);
  }

  // The earliest that any extension is ready at a further satellite, if that is of use to a van.
  [[nodiscard]] std::optional<Time> soonest_supply(const Prefix& prefix, int satellite) const {
    const std::int64_t drive = least_time_[prefix.route.satellites.back()][satellite];
    if (drive == unreachable || prefix.visits(satellite)) return std::nullopt;
    const Time ready = prefix.time + Time::from_ticks(drive);
    return ready <= last_departure_[satellite] ? std::optional(ready) : std::nullopt;
  }

  // Going on must supply another satellite, or be a better way home than the direct road.
  [[nodiscard]] bool is_worth_extending(const Prefix& prefix) const {
    if (prefix.route.satellites.empty()) return true;
    for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
      if (soonest_supply(prefix, satellite)) return true;
    }
    if (prefix.supplies.empty()) return false;
    const Cost direct = network_.cost(end_of(prefix), network_.depot_vertex(prefix.route.depot));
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
        extension.cost += network_.cost(end_of(prefix), vertex(next));
        extension.time = ready_at(prefix, next);
        if (extension.time <= last_departure_[next]) extension.supplies.push_back({next, extension.time});
        clock_.tick(200);
      }
    }
    return longer;
  }

  std::vector<Candidate> with_closed(std::vector<Candidate> routes, const std::vector<Prefix>& frontier) {
    for (const Prefix& prefix : frontier) {
      clock_.tick(300);
      clock_.throw_if_expired();
      if (prefix.supplies.empty() || !can_turn_home(prefix)) continue;
      const Cost home = network_.cost(end_of(prefix), network_.depot_vertex(prefix.route.depot));
      routes.push_back({prefix.route, prefix.cost + home, prefix.supplies});
    }
    return routes;
  }

  // Sorted by cost. Nothing if more than `limit` survive.
  std::optional<std::vector<Candidate>> undominated(std::vector<Candidate> candidates, std::int64_t limit) {
    sort_by_merit(candidates);
    std::vector<Candidate> kept;
    std::vector<std::vector<int>> kept_at(network_.satellite_count());
    for (Candidate& candidate : candidates) {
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
  void add_stand_ins(const std::vector<Prefix>& frontier, std::vector<Candidate>& listed) {
    const int count = network_.satellite_count();
    std::vector<std::int64_t> cost(count, unreachable);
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
        const Cost so_far = prefix.cost + network_.cost(end_of(prefix), vertex(next));
        cost[first] = std::min(cost[first], so_far.ticks() + least_cost_home_[next][prefix.route.depot]);
      }
    }
    for (int first = 0; first < count; ++first) {
      if (cost[first] == unreachable) continue;
      Candidate stand_in{std::nullopt, Cost::from_ticks(cost[first]), {}};
      for (int satellite = 0; satellite < count; ++satellite) {
        if (ready[first][satellite] < forever)
          stand_in.supplies.push_back({satellite, ready[first][satellite]});
      }
      if (!stand_in.supplies.empty()) listed.push_back(std::move(stand_in));
    }
  }

  const Network& network_;
  WorkClock& clock_;
  std::vector<Time> last_departure_;
  std::vector<std::vector<std::int64_t>> least_time_;       // by satellite and satellite, service included
  std::vector<std::vector<std::int64_t>> least_cost_home_;  // by satellite and depot
};

}  // namespace

TruckCatalog::TruckCatalog(const Network& network, int max_routes, WorkClock& clock)
    : ready_times_(network.satellite_count()) {
  std::vector<Candidate> listed = RouteLister(network, clock).list(max_routes);
  for (const Candidate& candidate : listed) {
    for (const Supply& supply : candidate.supplies) ready_times_[supply.satellite].push_back(supply.ready);
  }
  for (std::vector<Time>& times : ready_times_) {
    std::sort(times.begin(), times.end());
    times.erase(std::unique(times.begin(), times.end()), times.end());
  }
  for (Candidate& candidate : listed) {
    std::vector<int> level(network.satellite_count(), no_visit);
    for (const Supply& supply : candidate.supplies) {
      level[supply.satellite] = van_level(supply.satellite, supply.ready);
    }
    options_.push_back({std::move(candidate.route), candidate.cost, std::move(level)});
  }
}

bool TruckCatalog::is_complete() const {
  return std::all_of(options_.begin(), options_.end(),
                     [](const TruckOption& option) { return option.route.has_value(); });
}

int TruckCatalog::van_level(int satellite, Time latest_departure) const {
  const std::vector<Time>& times = ready_times_[satellite];
  return static_cast<int>(std::upper_bound(times.begin(), times.end(), latest_departure) - times.begin()) - 1;
}

}  // namespace echelon::routing
