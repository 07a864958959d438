#include "locationrouting/synchronized/decomposition/van_routes.hpp"

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <utility>

#include "base/random.hpp"
#include "locationrouting/first_echelon.hpp"
#include "lp/solve.hpp"

namespace echelon::locationrouting::synchronized {
namespace {

using routing::forever;

// Tails of k customers that are kept, as a multiple of the limit on routes, times 1 / k.
constexpr std::int64_t beam_factor = 50;

// Routes that enter the LP at a time.
constexpr int pricing_batch = 200;
constexpr double pricing_tolerance = 1e-6;

// The end of a route, which grows towards its start.
struct Tail {
  std::uint64_t set = 0;  // a hash of its customers
  Cost cost;
  Time latest;  // start at its first vertex
  Time ready;   // when the last of its demands is available
  Load load;
  int first = 0;
  int rest = -1;
};

// Leaves the tails that none with the same customers beats, cheapest first.
void keep_undominated(std::vector<Tail>& tails, WorkClock& clock) {
  clock.tick(std::int64_t{150} * size_of(tails));
  std::ranges::stable_sort(tails, {},
                           [](const Tail& tail) { return std::tuple(tail.set, tail.cost, -tail.latest); });
  std::vector<Tail> kept;
  for (const Tail& tail : tails) {
    if (kept.empty() || kept.back().set != tail.set || kept.back().latest < tail.latest) kept.push_back(tail);
  }
  std::ranges::stable_sort(kept, {}, &Tail::cost);
  tails = std::move(kept);
}

class Lister {
 public:
  Lister(const Network& network, int satellite, WorkClock& clock)
      : network_(network),
        satellite_(satellite),
        base_(network.satellite_vertex(satellite)),
        clock_(clock),
        ready_(network.customer_count(), forever) {
    for (int customer = 0; customer < network.customer_count(); ++customer) {
      for (int depot = 0; depot < network.depot_count(); ++depot)
        ready_[customer] = std::min(ready_[customer], availability(network, customer, depot, satellite));
    }
  }

  std::vector<TimedRoute> run(int limit) {
    tails_.push_back(
        {0, network_.van_fixed_cost(), network_.van_deadline(satellite_), Time(), Load(), base_, -1});
    for (int begin = 0, length = 1; begin < size_of(tails_); ++length) {
      const int end = size_of(tails_);
      const std::int64_t width = 1 + beam_factor * limit / length / network_.customer_count();
      for (int customer = 0; customer < network_.customer_count(); ++customer)
        prepend(customer, begin, end, width);
      begin = end;
    }
    return routes();
  }

 private:
  [[nodiscard]] bool visits(int tail, int customer) const {
    while (tail > 0 && tails_[tail].first != customer) tail = tails_[tail].rest;
    return tail > 0;
  }

  void prepend(int customer, int begin, int end, std::int64_t width) {
    std::vector<Tail> longer;
    for (int index = begin; index < end; ++index) {
      const Tail& tail = tails_[index];
      const Time latest =
          std::min(network_.close(customer),
                   tail.latest - network_.time(customer, tail.first) - network_.service(customer));
      const Time ready = std::max(tail.ready, ready_[customer]);
      const Load load = tail.load + network_.demand(customer);
      if (latest < std::max(ready, network_.open(customer)) || load > network_.van_capacity() ||
          visits(index, customer))
        continue;
      longer.push_back({tail.set ^ mix(customer), tail.cost + network_.cost(customer, tail.first), latest,
                        ready, load, customer, index});
    }
    clock_.tick(std::int64_t{10} * (end - begin));
    clock_.throw_if_expired();
    keep_undominated(longer, clock_);
    tails_.insert(tails_.end(), longer.begin(),
                  longer.begin() + std::min<std::int64_t>(width, size_of(longer)));
  }

  std::vector<TimedRoute> routes() {
    std::vector<Tail> whole;
    for (int index = 1; index < size_of(tails_); ++index) {
      const Tail& tail = tails_[index];
      const Time latest = tail.latest - network_.time(base_, tail.first);
      if (latest >= tail.ready)
        whole.push_back({tail.set, tail.cost + network_.cost(base_, tail.first), latest, tail.ready,
                         tail.load, base_, index});
    }
    keep_undominated(whole, clock_);
    std::vector<TimedRoute> routes;
    for (const Tail& start : whole) {
      routes.push_back({{satellite_, {}}, start.cost, start.latest});
      for (int tail = start.rest; tail > 0; tail = tails_[tail].rest)
        routes.back().route.customers.push_back(tails_[tail].first);
    }
    return routes;
  }

  const Network& network_;
  int satellite_;
  int base_;
  WorkClock& clock_;
  std::vector<Time> ready_;  // by customer, from its best depot
  std::vector<Tail> tails_;  // by length; the first is empty
};

// Reduced costs and indices of the routes, least first, in the LP that covers all customers with them.
std::vector<std::pair<double, int>> rank_routes(const Network& network, const std::vector<TimedRoute>& routes,
                                                WorkClock& clock) {
  const double dearest = std::ranges::max(routes, {}, &TimedRoute::cost).cost.units() + 1;
  lp::Program cover;
  cover.rows.assign(network.customer_count(), {1, lp::infinity});
  for (int customer = 0; customer < network.customer_count(); ++customer)
    cover.columns.push_back({1, 0, lp::infinity, {{lp::RowIndex(customer), 1}}});
  std::vector<std::pair<double, int>> ranked;
  std::vector<double> duals(network.customer_count(), 1);
  std::vector<bool> has_entered(routes.size());
  for (bool has_grown = true; has_grown;) {
    ranked.clear();
    for (int index = 0; index < size_of(routes); ++index) {
      double reduced = routes[index].cost.units() / dearest;
      for (const int customer : routes[index].route.customers) reduced -= duals[customer];
      ranked.emplace_back(reduced, index);
    }
    std::ranges::sort(ranked);
    clock.tick(std::int64_t{100} * size_of(routes));
    has_grown = false;
    for (int place = 0; place < std::min(pricing_batch, size_of(ranked)); ++place) {
      const auto [reduced, index] = ranked[place];
      if (reduced > -pricing_tolerance || has_entered[index]) continue;
      has_grown = has_entered[index] = true;
      cover.columns.push_back({routes[index].cost.units() / dearest, 0, lp::infinity, {}});
      for (const int customer : routes[index].route.customers)
        cover.columns.back().entries.push_back({lp::RowIndex(customer), 1});
    }
    lp::Result result = lp::solve(cover, {}, clock);
    clock.throw_if_expired();
    if (result.status == lp::Status::optimal) duals = std::move(result.duals);
  }
  return ranked;
}

}  // namespace

Time availability(const Network& network, int customer, int depot, int satellite) {
  const Time dispatch = std::max(network.first_truck_departure(depot), network.release(customer, depot));
  const Time service = network.satellite_service(satellite);
  if (dispatch > network.last_dispatch(customer, depot) || service > network.max_wait().value_or(service) ||
      network.demand(customer) > std::min(network.truck_capacity(), depot_capacity(network, depot)))
    return forever;
  const Time arrival = routing::after(
      dispatch, network.time(network.depot_vertex(depot), network.satellite_vertex(satellite)));
  const Time departure =
      std::max(arrival + service, network.max_wait() ? network.first_van_arrival(satellite) : Time());
  if (departure + network.time(network.satellite_vertex(satellite), network.depot_vertex(depot)) >
      network.horizon())
    return forever;
  return std::max(arrival + network.handover_time(satellite), network.first_van_departure(satellite));
}

std::vector<TimedRoute> list_van_routes(const Network& network, int limit, WorkClock& clock) {
  std::vector<TimedRoute> kept;
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
    std::vector<TimedRoute> routes = Lister(network, satellite, clock).run(limit);
    if (size_of(routes) <= limit) {
      kept.insert(kept.end(), routes.begin(), routes.end());
      continue;
    }
    const std::vector<std::pair<double, int>> ranked = rank_routes(network, routes, clock);
    for (int place = 0; place < size_of(ranked); ++place) {
      TimedRoute& route = routes[ranked[place].second];
      if (place < limit || size_of(route.route.customers) == 1) kept.push_back(std::move(route));
    }
  }
  return kept;
}

}  // namespace echelon::locationrouting::synchronized
