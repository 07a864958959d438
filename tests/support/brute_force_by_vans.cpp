// Lists every truck route, and every van: a satellite, a time to leave and an order of customers. A van asks
// for parcels to be brought and taken away, each by one of the truck routes that suit its times. We try every
// way to split the customers among vans, and for each the cheapest way to split its parcels among trucks.
#include "support/brute_force_by_vans.hpp"

#include <algorithm>
#include <bitset>
#include <set>
#include <vector>

#include "support/cheapest_partitions.hpp"

namespace echelon::testing {
namespace {

using RouteSet = std::bitset<256>;  // four depots and four satellites; `set` throws beyond that

struct TruckStop {
  int satellite = 0;
  Time arrival;  // without waiting
};

struct TruckRoute {
  int depot = 0;
  std::vector<TruckStop> stops;
  Cost cost;
  Time duration;
};

// Freight that rides whole on one truck.
struct Parcel {
  Load load;
  RouteSet routes;
};

struct Van {
  Cost cost;
  std::vector<Parcel> deliveries;
  std::vector<Parcel> pickups;
};

// A van on its way.
struct Trip {
  int satellite = 0;
  Time departure;
  std::vector<int> customers;
  Time time;
  Cost cost;
};

bool fits(Load load, const Fleet& fleet) { return !fleet.capacity || load <= *fleet.capacity; }

// Of two vans with the same customers: whether the first is as cheap, and takes any trucks the second does.
bool is_as_good(const Van& first, const Van& second) {
  const auto as_easy = [](const Parcel& a, const Parcel& b) { return (b.routes & ~a.routes).none(); };
  return first.cost <= second.cost && std::ranges::equal(first.deliveries, second.deliveries, as_easy) &&
         std::ranges::equal(first.pickups, second.pickups, as_easy);
}

class Search {
 public:
  explicit Search(const Instance& instance) : instance_(instance), vans_(1 << size_of(instance.customers)) {}

  std::optional<Cost> optimum() {
    for (int depot = 0; depot < size_of(instance_.depots); ++depot)
      drive_truck({depot, {}, instance_.trucks.fixed_cost, Time()}, Instance::depot_site(depot));
    std::ranges::stable_sort(routes_, {}, &TruckRoute::cost);

    for (int satellite = 0; satellite < size_of(instance_.satellites); ++satellite) {
      for (const Time departure : departures(satellite)) {
        Trip trip{satellite, departure, {}, departure, instance_.vans.fixed_cost};
        drive_van(trip, instance_.satellite_site(satellite), 0);
      }
    }

    CostBySet by_one_van(vans_.size());
    for (int set = 1; set < size_of(vans_); ++set) {
      for (const Van& van : vans_[set]) lower(by_one_van[set], van.cost);
    }
    by_vans_alone_ = cheapest_partitions(by_one_van);
    choose_vans(size_of(vans_) - 1, Van());
    return best_;
  }

 private:
  [[nodiscard]] bool in_time(Time back) const { return !instance_.horizon || back <= *instance_.horizon; }

  void drive_truck(const TruckRoute& route, SiteIndex at) {
    const auto back = instance_.road(at, Instance::depot_site(route.depot));
    if (!route.stops.empty() && back && in_time(route.duration + back->time))
      routes_.push_back({route.depot, route.stops, route.cost + back->cost, route.duration + back->time});
    for (int satellite = 0; satellite < size_of(instance_.satellites); ++satellite) {
      const auto road = instance_.road(at, instance_.satellite_site(satellite));
      if (!road || arrival(route, satellite)) continue;
      TruckRoute longer = route;
      longer.stops.push_back({satellite, route.duration + road->time});
      longer.cost += road->cost;
      longer.duration += road->time + instance_.satellites[satellite].service;
      drive_truck(longer, instance_.satellite_site(satellite));
    }
  }

  static std::optional<Time> arrival(const TruckRoute& route, int satellite) {
    for (const TruckStop& stop : route.stops) {
      if (stop.satellite == satellite) return stop.arrival;
    }
    return std::nullopt;
  }

  // A van gains nothing by leaving later than its last truck allows, or than the service if it has none.
  [[nodiscard]] std::set<Time> departures(int satellite) const {
    const Time service = instance_.satellites[satellite].service;
    std::set<Time> times = {service};
    for (const TruckRoute& route : routes_) {
      if (const auto time = arrival(route, satellite)) times.insert(*time + service);
    }
    return times;
  }

  void drive_van(Trip& trip, SiteIndex at, int served) {
    if (const auto back = instance_.road(at, instance_.satellite_site(trip.satellite));
        served != 0 && back && in_time(trip.time + back->time)) {
      keep(van_of(trip, *back), vans_[served]);
    }
    const Time time = trip.time;
    const Cost cost = trip.cost;
    for (int next = 0; next < size_of(instance_.customers); ++next) {
      const Customer& customer = instance_.customers[next];
      const auto road = instance_.road(at, instance_.customer_site(next));
      if ((served >> next & 1) != 0 || !road) continue;
      const Time start = std::max(time + road->time, customer.window ? customer.window->open : Time());
      if (customer.window && start > customer.window->close) continue;
      trip.customers.push_back(next);
      trip.time = start + customer.service;
      trip.cost = cost + road->cost;
      if (has_room(trip.customers)) drive_van(trip, instance_.customer_site(next), served | 1 << next);
      trip.customers.pop_back();
    }
  }

  [[nodiscard]] Load total(const std::vector<int>& customers, Load Customer::*freight) const {
    Load load;
    for (const int customer : customers) load += instance_.customers[customer].*freight;
    return load;
  }

  [[nodiscard]] bool has_room(const std::vector<int>& customers) const {
    Load load = total(customers, &Customer::demand);
    Load most = load;
    for (const int customer : customers) {
      load += instance_.customers[customer].pickup - instance_.customers[customer].demand;
      most = std::max(most, load);
    }
    return fits(most, instance_.vans);
  }

  [[nodiscard]] RouteSet routes_that_bring(const Trip& trip, std::optional<int> depot) const {
    RouteSet routes;
    for (int index = 0; index < size_of(routes_); ++index) {
      const auto time = arrival(routes_[index], trip.satellite);
      routes.set(index, time && *time + instance_.satellites[trip.satellite].service <= trip.departure &&
                            (!depot || *depot == routes_[index].depot));
    }
    return routes;
  }

  // A truck that waits for several vans is home when the one that delays it most makes it, so each van can be
  // tested alone.
  [[nodiscard]] RouteSet routes_that_collect(int satellite, Time van_back) const {
    RouteSet routes;
    for (int index = 0; index < size_of(routes_); ++index) {
      const auto time = arrival(routes_[index], satellite);
      routes.set(index, time && in_time(van_back + routes_[index].duration - *time));
    }
    return routes;
  }

  [[nodiscard]] Van van_of(const Trip& trip, Road back) const {
    Van van{trip.cost + back.cost, {}, {}};
    const Load demand = total(trip.customers, &Customer::demand);
    const Load pickup = total(trip.customers, &Customer::pickup);
    if (instance_.rules().supply == Supply::truck_per_customer) {
      for (const int index : std::set(trip.customers.begin(), trip.customers.end())) {
        const Customer& customer = instance_.customers[index];
        van.deliveries.push_back({customer.demand, routes_that_bring(trip, customer.depot)});
      }
    } else if (demand > Load() || !instance_.rules().pickups) {
      van.deliveries.push_back({demand, routes_that_bring(trip, std::nullopt)});
    }
    if (pickup > Load())
      van.pickups.push_back({pickup, routes_that_collect(trip.satellite, trip.time + back.time)});
    return van;
  }

  static void keep(const Van& van, std::vector<Van>& rivals) {
    if (std::ranges::any_of(rivals, [&](const Van& rival) { return is_as_good(rival, van); })) return;
    std::erase_if(rivals, [&](const Van& rival) { return is_as_good(van, rival); });
    rivals.push_back(van);
  }

  [[nodiscard]] std::optional<Cost> cheapest_trucks(const std::vector<Parcel>& parcels) const {
    CostBySet by_one_truck(1 << size_of(parcels));
    for (int set = 1; set < size_of(by_one_truck); ++set) {
      Parcel all{Load(), ~RouteSet()};
      for (int index = 0; index < size_of(parcels); ++index) {
        if ((set >> index & 1) != 0)
          all = {all.load + parcels[index].load, all.routes & parcels[index].routes};
      }
      if (all.routes.none() || !fits(all.load, instance_.trucks)) continue;
      int cheapest = 0;
      while (!all.routes[cheapest]) ++cheapest;
      by_one_truck[set] = routes_[cheapest].cost;
    }
    return cheapest_partitions(by_one_truck).back();
  }

  // `chosen` adds up the vans so far. More vans never make the trucks cheaper, which lets us give up early.
  void choose_vans(int unserved, const Van& chosen) {
    const std::optional<Cost> delivery_trucks = cheapest_trucks(chosen.deliveries);
    const std::optional<Cost> pickup_trucks = cheapest_trucks(chosen.pickups);
    if (!delivery_trucks || !pickup_trucks) return;
    const Cost trucks = *delivery_trucks + *pickup_trucks;
    if (unserved == 0) lower(best_, chosen.cost + trucks);

    const int first = unserved & -unserved;
    for (int set = unserved; set > 0; set = (set - 1) & unserved) {
      if ((set & first) == 0) continue;
      for (const Van& van : vans_[set]) {
        const std::optional<Cost> rest = by_vans_alone_[unserved ^ set];
        if (!rest || (best_ && chosen.cost + van.cost + *rest + trucks >= *best_)) continue;
        Van sum = van;
        sum.cost += chosen.cost;
        sum.deliveries.insert(sum.deliveries.end(), chosen.deliveries.begin(), chosen.deliveries.end());
        sum.pickups.insert(sum.pickups.end(), chosen.pickups.begin(), chosen.pickups.end());
        choose_vans(unserved ^ set, sum);
      }
    }
  }

  const Instance& instance_;
  std::vector<TruckRoute> routes_;      // the cheapest first
  std::vector<std::vector<Van>> vans_;  // by set of customers
  CostBySet by_vans_alone_;
  std::optional<Cost> best_;
};

}  // namespace

std::optional<Cost> brute_force_by_vans(const Instance& instance) { return Search(instance).optimum(); }

}  // namespace echelon::testing
