#include "locationrouting/synchronized/bpc/trips.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "locationrouting/first_echelon.hpp"

namespace echelon::locationrouting::synchronized {
namespace {

using routing::after;
using routing::forever;
using routing::TruckRoute;

constexpr int work_per_stop = 30;

// The times that can be the latest departure of a van from one satellite: those that bring it to its first
// customer within the window. No van can tell two times apart that have none of these between them.
class VanDepartures {
 public:
  VanDepartures(const Network& network, int satellite) : first_(network.first_van_departure(satellite)) {
    const int home = network.satellite_vertex(satellite);
    for (int customer = 0; customer < network.customer_count(); ++customer) {
      const Time road = network.time(home, customer);
      if (road < forever) spans_.emplace_back(network.open(customer) - road, network.close(customer) - road);
    }
    std::ranges::sort(spans_);
    for (int place = 1; place < size_of(spans_); ++place)
      spans_[place].second = std::max(spans_[place].second, spans_[place - 1].second);
  }

  // The first of them from that time on, or `forever`.
  [[nodiscard]] Time next(Time time) const {
    time = std::max(time, first_);
    const auto span = std::ranges::lower_bound(spans_, time, {}, &std::pair<Time, Time>::second);
    return span == spans_.end() ? forever : std::max(time, span->first);
  }

 private:
  Time first_;
  std::vector<std::pair<Time, Time>> spans_;
};

// Whether the satellite can be on a truck's route at all.
bool allows_stay(const Network& network, int satellite) {
  return network.satellite_service(satellite) <= network.max_wait().value_or(forever);
}

}  // namespace

class Trips::Lister {
 public:
  Lister(Trips& trips, WorkClock& clock) : trips_(trips), network_(trips.network_), clock_(clock) {
    for (int satellite = 0; satellite < network_.satellite_count(); ++satellite)
      van_departures_.emplace_back(network_, satellite);
    for (int depot = 0; depot < network_.depot_count(); ++depot) add_dispatches(depot);
  }

  void list(int max_trips) {
    std::vector<TruckRoute> paths;
    for (int depot = 0; depot < network_.depot_count(); ++depot) {
      if (!departures_[depot].empty()) paths.push_back({depot, {}});
    }
    for (int stops = 1; !paths.empty(); ++stops) {
      const int known = size_of(drafts_);
      std::optional<std::vector<TruckRoute>> longer = extend(paths, max_trips);
      if (!longer) {
        drafts_.resize(known);
        trips_.unlisted_stops_ = stops;
        for (int depot = 0; depot < network_.depot_count(); ++depot) add_stand_in(depot, stops);
        break;
      }
      paths = std::move(*longer);
    }
    if (!network_.max_wait()) drop_worse_orders();
    drop_unused_dispatches();
    number_levels();
  }

 private:
  struct Departure {
    Time time;
    int dispatch;
    bool keeps_earlier_customers;  // it admits all that the one before does
  };

  // A trip whose levels are still times.
  struct Draft {
    int route;
    int dispatch;
    std::vector<std::pair<int, Time>> ready;  // satellites, in the order of the stops
  };

  void add_dispatches(int depot) {
    const Load room = std::min(depot_capacity(network_, depot), network_.truck_capacity());
    const Time first = network_.first_truck_departure(depot);
    const auto admits = [&](int customer, Time time) {
      return network_.demand(customer) <= room && network_.release(customer, depot) <= time &&
             time <= network_.last_dispatch(customer, depot);
    };
    std::vector<Time> times;
    for (int customer = 0; customer < network_.customer_count(); ++customer) {
      const Time time = std::max(first, network_.release(customer, depot));
      if (admits(customer, time)) times.push_back(time);
    }
    std::ranges::sort(times);
    times.erase(std::unique(times.begin(), times.end()), times.end());

    std::vector<Departure>& departures = departures_.emplace_back();
    for (const Time time : times) {
      Dispatch dispatch{depot, std::vector<bool>(network_.customer_count())};
      bool keeps = !departures.empty();
      for (int customer = 0; customer < network_.customer_count(); ++customer) {
        dispatch.admits[customer] = admits(customer, time);
        keeps = keeps && (dispatch.admits[customer] || !admits(customer, departures.back().time));
      }
      departures.push_back({time, size_of(trips_.dispatches_), keeps});
      trips_.dispatches_.push_back(std::move(dispatch));
      clock_.tick(std::int64_t{work_per_stop} * network_.customer_count());
      clock_.throw_if_expired();
    }
  }

  // Adds the trips with one more stop, and returns their paths. Nothing if either are too many.
  std::optional<std::vector<TruckRoute>> extend(std::span<const TruckRoute> paths, int max_trips) {
    std::vector<TruckRoute> longer;
    for (const TruckRoute& path : paths) {
      const int last = path.satellites.empty() ? network_.depot_vertex(path.depot)
                                               : network_.satellite_vertex(path.satellites.back());
      for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
        if (!network_.has_road(last, network_.satellite_vertex(satellite)) ||
            !allows_stay(network_, satellite) || std::ranges::count(path.satellites, satellite) > 0)
          continue;
        longer.emplace_back(path).satellites.push_back(satellite);
        if (!is_within_horizon(longer.back())) {
          longer.pop_back();
          continue;
        }
        add_trips(longer.back());
        if (std::max(size_of(longer), size_of(drafts_)) > max_trips) return std::nullopt;
      }
    }
    return longer;
  }

  // Up to the end of its last stop.
  [[nodiscard]] bool is_within_horizon(const TruckRoute& path) const {
    Time time = departures_[path.depot].front().time;
    int at = network_.depot_vertex(path.depot);
    for (const int satellite : path.satellites) {
      const int next = network_.satellite_vertex(satellite);
      time =
          after(time, network_.time(std::exchange(at, next), next) + network_.satellite_service(satellite));
    }
    return time <= network_.horizon();
  }

  void add_trips(const TruckRoute& route) {
    const int known = size_of(drafts_);
    for (const Departure& departure : departures_[route.depot]) {
      clock_.tick(std::int64_t{work_per_stop} * size_of(route.satellites));
      Draft draft{size_of(trips_.routes_), departure.dispatch, ready_times(route, departure.time)};
      if (draft.ready.empty()) break;
      if (size_of(drafts_) > known && departure.keeps_earlier_customers &&
          drafts_.back().ready == draft.ready)
        drafts_.pop_back();
      drafts_.push_back(std::move(draft));
    }
    clock_.throw_if_expired();
    if (size_of(drafts_) > known) add_route(route, cost_of(network_, route));
  }

  // Empty if the truck is not back in time.
  [[nodiscard]] std::vector<std::pair<int, Time>> ready_times(const TruckRoute& route, Time time) const {
    std::vector<std::pair<int, Time>> ready;
    int at = network_.depot_vertex(route.depot);
    for (const int satellite : route.satellites) {
      const int next = network_.satellite_vertex(satellite);
      time = after(time, network_.time(std::exchange(at, next), next));
      add_stop(satellite, time, ready);
      time = after(time, network_.satellite_service(satellite));
    }
    if (time + network_.time(at, network_.depot_vertex(route.depot)) > network_.horizon()) ready.clear();
    return ready;
  }

  void add_stop(int satellite, Time arrival, std::vector<std::pair<int, Time>>& ready) const {
    const Time time = van_departures_[satellite].next(arrival + network_.handover_time(satellite));
    if (time < forever) ready.emplace_back(satellite, time);
  }

  // For the routes with at least so many stops. Each road counts as the cheapest and quickest of its kind.
  void add_stand_in(int depot, int stops) {
    if (departures_[depot].empty()) return;
    const int home = network_.depot_vertex(depot);
    Cost out = dearest;
    Cost between = dearest;
    Cost back = dearest;
    Time first_road = forever;
    const auto lower = [&](Cost& cheapest, int from, int to) {
      if (network_.has_road(from, to)) cheapest = std::min(cheapest, network_.cost(from, to));
    };
    for (int stop = network_.satellite_vertex(0); stop < network_.depot_vertex(0); ++stop) {
      lower(out, home, stop);
      lower(back, stop, home);
      for (int next = network_.satellite_vertex(0); next < network_.depot_vertex(0); ++next)
        lower(between, stop, next);
      first_road = std::min(first_road, network_.time(home, stop));
    }
    Draft draft{size_of(trips_.routes_), size_of(trips_.dispatches_), {}};
    for (int satellite = 0; satellite < network_.satellite_count(); ++satellite)
      add_stop(satellite, departures_[depot].front().time + first_road, draft.ready);
    drafts_.push_back(std::move(draft));
    trips_.dispatches_.push_back({depot, std::vector<bool>(network_.customer_count(), true)});
    add_route({depot, {}}, network_.truck_fixed_cost() + out + between * (stops - 1) + back);
  }

  void add_route(const TruckRoute& route, Cost cost) {
    trips_.routes_.push_back(route);
    trips_.costs_.push_back(cost);
  }

  // Where nobody waits for a meeting, a trip is of no use if another order of its stops is no dearer or
  // later.
  void drop_worse_orders() {
    const auto beats = [&](const Draft& one, const Draft& other) {
      return trips_.costs_[one.route] <= trips_.costs_[other.route] &&
             std::ranges::all_of(other.ready, [&](const auto& stop) {
               const auto own = std::ranges::find(one.ready, stop.first, &std::pair<int, Time>::first);
               return own != one.ready.end() && own->second <= stop.second;
             });
    };
    std::map<std::pair<int, std::vector<int>>, std::vector<int>> fronts;  // by dispatch and satellites
    for (int draft = 0; draft < size_of(drafts_); ++draft) {
      std::vector<int> satellites = trips_.routes_[drafts_[draft].route].satellites;
      std::ranges::sort(satellites);
      std::vector<int>& front = fronts[{drafts_[draft].dispatch, satellites}];
      clock_.tick(std::int64_t{work_per_stop} * (size_of(front) + 10));
      if (std::ranges::any_of(front, [&](int rival) { return beats(drafts_[rival], drafts_[draft]); }))
        continue;
      std::erase_if(front, [&](int rival) { return beats(drafts_[draft], drafts_[rival]); });
      front.push_back(draft);
    }
    std::vector<int> kept;
    for (const auto& entry : fronts) kept.insert(kept.end(), entry.second.begin(), entry.second.end());
    std::ranges::sort(kept);
    std::vector<Draft> all = std::exchange(drafts_, {});
    for (const int draft : kept) drafts_.push_back(std::move(all[draft]));
  }

  void drop_unused_dispatches() {
    std::vector<Dispatch> all = std::exchange(trips_.dispatches_, {});
    std::vector<int> number(all.size(), -1);
    for (Draft& draft : drafts_) {
      if (number[draft.dispatch] < 0) {
        number[draft.dispatch] = size_of(trips_.dispatches_);
        trips_.dispatches_.push_back(std::move(all[draft.dispatch]));
      }
      draft.dispatch = number[draft.dispatch];
    }
  }

  void number_levels() {
    routing::Levels& levels = trips_.levels_;
    for (int satellite = 0; satellite < network_.satellite_count(); ++satellite)
      levels.add(TruckRole::pickup, satellite, -network_.van_deadline(satellite));
    for (const Draft& draft : drafts_) {
      for (const auto& [satellite, time] : draft.ready) levels.add(TruckRole::delivery, satellite, time);
    }
    for (const Draft& draft : drafts_) {
      Trip& trip = trips_.trips_.emplace_back(Trip{draft.route, draft.dispatch, {}});
      for (const auto& [satellite, time] : draft.ready)
        trip.deliveries.push_back({satellite, levels.level_by(TruckRole::delivery, satellite, time)});
    }
  }

  // No road costs more.
  static constexpr Cost dearest = Cost::from_ticks(static_cast<std::int64_t>(max_magnitude) * ticks_per_unit);

  Trips& trips_;
  const Network& network_;
  WorkClock& clock_;
  std::vector<VanDepartures> van_departures_;       // by satellite
  std::vector<std::vector<Departure>> departures_;  // by depot, in order of time
  std::vector<Draft> drafts_;
};

Trips::Trips(const Network& network, int max_trips, WorkClock& clock)
    : network_(network), levels_(network.satellite_count()) {
  Lister(*this, clock).list(max_trips);
}

bool Trips::can_carry(int trip, const Lot& lot) const {
  return dispatches_[trips_[trip].dispatch].admits[lot.customer] &&
         std::ranges::any_of(trips_[trip].deliveries, [&](const Trip::Delivery& delivery) {
           return delivery.satellite == lot.satellite && delivery.level <= lot.level;
         });
}

// No optimal plan needs a truck that carries for no customer.
routing::FirstEchelon Trips::to_first_echelon() const {
  routing::FirstEchelon first{levels_, {}, 0, network_.max_wait().has_value()};
  const Instance& instance = network_.instance();
  for (int satellite = 0; satellite < network_.satellite_count(); ++satellite)
    first.assets.push_back({instance.satellites[satellite].opening_cost, 1, satellite});
  for (const Depot& depot : instance.depots) first.assets.push_back({depot.opening_cost, 1});
  first.assets.push_back({Cost(), is_complete() ? 0 : 1});
  for (const routing::Asset& facility : first.assets) *first.most_cost += facility.cost.ticks();

  std::vector<int> admitted;
  admitted.reserve(dispatches_.size());
  for (const Dispatch& dispatch : dispatches_)
    admitted.push_back(static_cast<int>(std::count(dispatch.admits.begin(), dispatch.admits.end(), true)));
  Cost dearest;
  for (const Trip& trip : trips_) {
    first.assets.push_back({costs_[trip.route], admitted[trip.dispatch]});
    dearest = std::max(dearest, costs_[trip.route]);
  }
  *first.most_cost += Wide{dearest.ticks()} * network_.customer_count();
  if (!is_complete()) first.most_cost.reset();
  return first;
}

}  // namespace echelon::locationrouting::synchronized
