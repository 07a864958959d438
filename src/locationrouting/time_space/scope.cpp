#include "locationrouting/time_space/scope.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "locationrouting/first_echelon.hpp"
#include "routing/shortest_paths.hpp"

namespace echelon::locationrouting::time_space {
namespace {

using routing::end_of_time;
using routing::forever;

constexpr std::int64_t work_per_step = 10;

Time capped_sum(Time a, Time b) { return std::min(a + b, end_of_time); }

// The least time from a vertex to each of `count` consecutive ones, by way of those alone.
template <class Service>
std::vector<Time> least_times(const Scope& scope, int origin, int first, int count, const Service& service) {
  const auto road = [&](int from, int to, std::int64_t start) {
    return scope.has_road(from, to) ? start + scope.network().time(from, to).ticks() : routing::unreachable;
  };
  std::vector<std::int64_t> direct(count);
  for (int to = 0; to < count; ++to) direct[to] = road(origin, first + to, 0);
  const auto step = [&](int from, int to, std::int64_t length) {
    return road(first + from, first + to, length + service(from).ticks());
  };
  const routing::ShortestPaths paths = routing::shortest_paths(std::move(direct), step);
  std::vector<Time> times(count);
  for (int to = 0; to < count; ++to) times[to] = std::min(Time::from_ticks(paths.length[to]), forever);
  return times;
}

}  // namespace

Scope::Scope(const Network& network, std::optional<Cost> ceiling, WorkClock& clock)
    : network_(network),
      ceiling_(ceiling),
      is_useful_(network.depot_vertex(network.depot_count()), true),
      spans_(network.depot_vertex(0), {forever, Time()}) {
  find_grain();
  find_truck_departures();
  find_truck_arrivals(clock);
  find_van_times(clock);
  find_last_starts();
  find_rides(clock);
  find_first_starts();
  for (int vertex = 0; vertex < size_of(spans_); ++vertex) {
    spans_[vertex].last = round_down(spans_[vertex].last);
    if (spans_[vertex].first <= spans_[vertex].last) continue;
    is_useful_[vertex] = false;
    spans_[vertex] = {};
  }
}

Time Scope::round_down(Time time) const {
  const std::int64_t rest = time.ticks() % grain_.ticks();
  return time - Time::from_ticks(rest < 0 ? rest + grain_.ticks() : rest);
}

bool Scope::has_road(int from, int to) const {
  return is_useful_[from] && is_useful_[to] && network_.has_road(from, to) &&
         (!ceiling_ || network_.cost(from, to) < *ceiling_);
}

Time Scope::last_of_note(int vertex) const {
  if (vertex < network_.customer_count() || network_.instance().horizon) return spans_[vertex].last;
  return std::min(spans_[vertex].last, last_van_departure_ + grain_);
}

std::optional<Time> Scope::last_van_departure(int satellite, int first, int customer) const {
  const int vertex = network_.satellite_vertex(satellite);
  if (!has_road(vertex, first)) return std::nullopt;
  const Load load = network_.demand(first) + (first == customer ? Load() : network_.demand(customer));
  const Time start = last_start_before(first, customer);
  if (load > network_.van_capacity() || start < network_.open(first)) return std::nullopt;
  return start - network_.time(vertex, first);
}

bool Scope::may_carry(int from, int to, int customer) const {
  if (from == customer || !has_road(from, to)) return false;
  const Load load =
      network_.demand(from) + network_.demand(to) + (to == customer ? Load() : network_.demand(customer));
  if (load > network_.van_capacity()) return false;
  const Time start = std::max(first_start_with(from, to), first_start_with(from, customer));
  return std::max(start + network_.service(from) + network_.time(from, to), network_.open(to)) <=
         last_start_before(to, customer);
}

Time Scope::last_start_before(int stop, int customer) const {
  if (stop == customer) return spans_[stop].last;
  return std::min(spans_[stop].last, spans_[customer].last - van_times_[stop][customer]);
}

Time Scope::first_start_with(int stop, int customer) const {
  Time start = forever;
  for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
    start = std::min(start, std::max(ready_[stop][satellite], ready_[customer][satellite]) +
                                van_times_[network_.satellite_vertex(satellite)][stop]);
  }
  return std::max(start, network_.open(stop));
}

Time Scope::longest_road_to(int vertex) const {
  const bool is_customer = vertex < network_.customer_count();
  const int end = is_customer ? network_.depot_vertex(0) : size_of(is_useful_);
  Time longest;
  for (int from = is_customer ? 0 : network_.satellite_vertex(0); from < end; ++from) {
    if (has_road(from, vertex)) longest = std::max(longest, network_.time(from, vertex));
  }
  return longest;
}

// Deadlines and the roads home take no part: nothing waits for them.
void Scope::find_grain() {
  std::int64_t divisor = network_.max_wait().value_or(Time()).ticks();
  const auto include = [&](Time time) {
    if (time < forever) divisor = std::gcd(divisor, time.ticks());
  };
  for (int customer = 0; customer < network_.customer_count(); ++customer) {
    include(network_.open(customer));
    include(network_.service(customer));
    for (int from = 0; from < size_of(spans_); ++from) include(network_.time(from, customer));
    for (int depot = 0; depot < network_.depot_count(); ++depot) include(network_.release(customer, depot));
  }
  for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
    include(network_.satellite_service(satellite));
    include(network_.first_van_arrival(satellite));
    for (int from = network_.customer_count(); from < size_of(is_useful_); ++from)
      include(network_.time(from, network_.satellite_vertex(satellite)));
  }
  for (int depot = 0; depot < network_.depot_count(); ++depot) include(network_.first_truck_departure(depot));
  grain_ = Time::from_ticks(divisor > 0 ? divisor : ticks_per_unit);
}

void Scope::find_truck_departures() {
  departures_.assign(network_.customer_count(), std::vector<Time>(network_.depot_count(), forever));
  for (int leader = 0; leader < network_.customer_count(); ++leader) {
    for (int depot = 0; depot < network_.depot_count(); ++depot) {
      const Time time = std::max(network_.release(leader, depot), network_.first_truck_departure(depot));
      if (time <= network_.last_dispatch(leader, depot)) departures_[leader][depot] = time;
    }
  }
}

// The longest chain of waiting passes each event once: so each truck once, and only one without `max_wait`.
void Scope::find_truck_arrivals(WorkClock& clock) {
  const int satellites = network_.satellite_count();
  const auto service = [&](int satellite) { return network_.satellite_service(satellite); };
  for (int satellite = 0; satellite < satellites; ++satellite) {
    if (service(satellite) > network_.max_wait().value_or(forever))
      is_useful_[network_.satellite_vertex(satellite)] = false;
  }
  Time last_cause;
  for (int depot = 0; depot < network_.depot_count(); ++depot) {
    truck_times_.push_back(
        least_times(*this, network_.depot_vertex(depot), network_.satellite_vertex(0), satellites, service));
    for (const std::vector<Time>& departures : departures_) {
      if (departures[depot] == forever) continue;
      last_cause = std::max(last_cause, departures[depot]);
      for (int satellite = 0; satellite < satellites; ++satellite) {
        Time& first = spans_[network_.satellite_vertex(satellite)].first;
        first = std::min(first, departures[depot] + truck_times_[depot][satellite]);
      }
    }
    clock.tick(work_per_step * satellites * (satellites + network_.customer_count()));
    clock.throw_if_expired();
  }
  for (int satellite = 0; satellite < satellites; ++satellite) {
    const Time visit = longest_road_to(network_.satellite_vertex(satellite)) + service(satellite);
    longest_tour_ = capped_sum(longest_tour_, visit);
    if (const Time first = network_.first_van_departure(satellite); first < forever)
      last_cause = std::max(last_cause, first);
  }
  for (int truck = 0; truck < (network_.max_wait() ? network_.customer_count() : 1); ++truck)
    last_cause = capped_sum(last_cause, longest_tour_);
  for (int satellite = 0; satellite < satellites; ++satellite)
    spans_[network_.satellite_vertex(satellite)].last = std::min(last_cause, network_.horizon());
}

void Scope::find_van_times(WorkClock& clock) {
  const int customers = network_.customer_count();
  const auto service = [&](int customer) { return network_.service(customer); };
  for (int from = 0; from < size_of(spans_); ++from) {
    std::vector<Time>& times = van_times_.emplace_back(least_times(*this, from, 0, customers, service));
    if (from < customers) {
      for (Time& time : times) time = std::min(time + service(from), forever);
      times[from] = Time();
    }
    clock.tick(work_per_step * customers * customers);
    clock.throw_if_expired();
  }
}

// Within the window, within the longest conceivable route, and in time to get home.
void Scope::find_last_starts() {
  const int customers = network_.customer_count();
  Time latest;
  for (int vertex = 0; vertex < size_of(spans_); ++vertex)
    latest = std::max(latest, vertex < customers ? network_.open(vertex) : spans_[vertex].last);
  std::vector<Time> last_as_last_stop(customers, -forever);
  for (int customer = 0; customer < customers; ++customer) {
    latest = capped_sum(latest, longest_road_to(customer) + network_.service(customer));
    for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
      const Time way_home =
          network_.service(customer) + network_.time(customer, network_.satellite_vertex(satellite));
      last_as_last_stop[customer] =
          std::max(last_as_last_stop[customer],
                   std::min(network_.close(customer), network_.van_deadline(satellite) - way_home));
    }
  }
  for (int customer = 0; customer < customers; ++customer) {
    Time last = -forever;
    for (int stop = 0; stop < customers; ++stop)
      last = std::max(last, last_as_last_stop[stop] - van_times_[customer][stop]);
    spans_[customer].last = std::min({last, network_.close(customer), latest});
  }
}

void Scope::find_rides(WorkClock& clock) {
  const int customers = network_.customer_count();
  const int satellites = network_.satellite_count();
  Table deadlines(customers, std::vector<Time>(satellites, -forever));
  for (int customer = 0; customer < customers; ++customer) {
    for (int satellite = 0; satellite < satellites; ++satellite) {
      Time& deadline = deadlines[customer][satellite];
      for (int first = 0; first < customers; ++first)
        deadline = std::max(deadline, last_van_departure(satellite, first, customer).value_or(-forever));
      deadline = std::min(deadline, spans_[network_.satellite_vertex(satellite)].last);
      last_van_departure_ = std::max(last_van_departure_, round_down(deadline));
    }
  }

  ready_.assign(customers, std::vector<Time>(satellites, forever));
  const auto add_rides = [&](int customer, int leader, int depot) {
    const Time departure = departures_[leader][depot];
    const Load load = network_.demand(leader) + (customer == leader ? Load() : network_.demand(customer));
    if (departure > network_.last_dispatch(customer, depot) ||
        load > std::min(network_.truck_capacity(), depot_capacity(network_, depot)))
      return;
    for (int satellite = 0; satellite < satellites; ++satellite) {
      const Time arrival = departure + truck_times_[depot][satellite];
      const Time ready =
          std::max(arrival + network_.handover_time(satellite), network_.first_van_departure(satellite));
      if (ready > deadlines[customer][satellite]) continue;
      rides_.push_back({customer, leader, depot, satellite, ready});
      ready_[customer][satellite] = std::min(ready_[customer][satellite], ready);
    }
  };
  for (int leader = 0; leader < customers; ++leader) {
    for (int depot = 0; depot < network_.depot_count(); ++depot) {
      const int rides_before = size_of(rides_);
      add_rides(leader, leader, depot);
      if (size_of(rides_) == rides_before) departures_[leader][depot] = forever;
      const auto rank = [&](int customer) { return std::pair(network_.release(customer, depot), customer); };
      for (int customer = 0; customer < customers; ++customer) {
        if (rank(customer) < rank(leader)) add_rides(customer, leader, depot);
      }
      clock.tick(work_per_step * customers * satellites);
    }
    clock.throw_if_expired();
  }
}

// Also ends the spans of the satellites: a truck has unloaded by the time that the last van leaves.
void Scope::find_first_starts() {
  for (int customer = 0; customer < network_.customer_count(); ++customer)
    spans_[customer].first = first_start_with(customer, customer);
  for (int vertex = network_.customer_count(); vertex < size_of(spans_); ++vertex)
    spans_[vertex].last = std::min(spans_[vertex].last, last_van_departure_ + longest_tour_);
}

}  // namespace echelon::locationrouting::time_space
