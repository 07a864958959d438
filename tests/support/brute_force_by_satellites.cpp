// Tries every way to share the customers among the satellites. A share has its cheapest vans, and the loads
// of the shares have their cheapest trucks, found by trying every count of trucks from each depot to each
// satellite. Sets of customers or satellites are bit masks.
#include "support/brute_force_by_satellites.hpp"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "support/cheapest_partitions.hpp"

namespace echelon::testing {
namespace {

bool has(int set, int member) { return (set >> member & 1) != 0; }

template <class Value>
bool within(Value value, const std::optional<Value>& limit) {
  return !limit || value <= *limit;
}

Load demand_of(const Instance& instance, int set) {
  Load load;
  for (int customer = 0; customer < size_of(instance.customers); ++customer) {
    if (has(set, customer)) load += instance.customers[customer].demand;
  }
  return load;
}

// Tries every order of every set of customers.
class VanSearch {
 public:
  VanSearch(const Instance& instance, int satellite)
      : instance_(instance),
        satellite_(instance.satellites[satellite]),
        home_(instance.satellite_site(satellite)),
        by_one_van_(1 << size_of(instance.customers)) {}

  // What it costs to open the satellite and serve each set from it.
  CostBySet cost_by_share() {
    drive(home_, 0, satellite_.service, instance_.vans.fixed_cost);
    CostBySet costs = cheapest_partitions(by_one_van_);
    for (int set = 1; set < size_of(costs); ++set) {
      if (!within(demand_of(instance_, set), satellite_.capacity)) costs[set].reset();
      if (costs[set]) *costs[set] += satellite_.opening_cost;
    }
    return costs;
  }

 private:
  void drive(SiteIndex at, int served, Time time, Cost cost) {
    if (served != 0) {
      if (!within(demand_of(instance_, served), instance_.vans.capacity)) return;
      const auto back = instance_.road(at, home_);
      if (back && within(time + back->time, satellite_.close) && within(time + back->time, instance_.horizon))
        lower(by_one_van_[served], cost + back->cost);
      if (instance_.rules().one_customer_per_van) return;
    }
    for (int next = 0; next < size_of(instance_.customers); ++next) {
      const Customer& customer = instance_.customers[next];
      const auto road = instance_.road(at, instance_.customer_site(next));
      if (has(served, next) || !road) continue;
      const Time start = std::max(time + road->time, customer.window ? customer.window->open : Time());
      if (customer.window && start > customer.window->close) continue;
      drive(instance_.customer_site(next), served | 1 << next, start + customer.service, cost + road->cost);
    }
  }

  const Instance& instance_;
  const Satellite& satellite_;
  SiteIndex home_;
  CostBySet by_one_van_;
};

// Lowers `best` if some depots and trucks bring each satellite its load for less.
class TruckSearch {
 public:
  TruckSearch(const Instance& instance, const std::vector<Load>& loads, std::optional<Cost>& best)
      : instance_(instance),
        loads_(loads),
        best_(best),
        depots_(size_of(instance.depots)),
        truck_load_(instance.trucks.capacity.value_or(Load::of(max_magnitude))),
        trucks_(depots_, std::vector<int>(loads.size())) {}

  // Goes on from a satellite, with what has been spent before it.
  void supply(int satellite, Cost cost) {
    if (satellite == size_of(loads_)) {
      lower(best_, cost);
    } else if (loads_[satellite] == Load()) {
      supply(satellite + 1, cost);
    } else {
      // No depot needs to send a satellite more than one truck that is not full.
      const auto fewest = static_cast<int>(divide_up(loads_[satellite].ticks(), truck_load_.ticks()));
      for (int count = fewest; count < fewest + depots_; ++count) send(count, 0, satellite, cost);
    }
  }

 private:
  // Shares `count` trucks for the satellite among this depot and the later ones.
  void send(int count, int depot, int satellite, Cost cost) {
    if (best_ && cost >= *best_) return;
    if (depot == depots_) {
      if (count == 0 && suffice_up_to(satellite)) supply(satellite + 1, cost);
      return;
    }
    send(count, depot + 1, satellite, cost);
    const std::optional<Cost> trip = trip_cost(depot, satellite);
    if (!trip) return;
    std::vector<int>& sent = trucks_[depot];
    if (*std::max_element(sent.begin(), sent.end()) == 0) cost += instance_.depots[depot].opening_cost;
    for (int own = 1; own <= count; ++own) {
      sent[satellite] = own;
      send(count - own, depot + 1, satellite, cost + *trip * own);
    }
    sent[satellite] = 0;
  }

  [[nodiscard]] std::optional<Cost> trip_cost(int depot, int satellite) const {
    const Satellite& stop = instance_.satellites[satellite];
    const auto out = instance_.road(Instance::depot_site(depot), instance_.satellite_site(satellite));
    const auto back = instance_.road(instance_.satellite_site(satellite), Instance::depot_site(depot));
    if (!out || !back || !within(out->time, stop.close) ||
        !within(out->time + stop.service + back->time, instance_.horizon))
      return std::nullopt;
    return instance_.trucks.fixed_cost + out->cost + back->cost;
  }

  // By max-flow min-cut, the freight can flow unless some set of satellites needs more than the depots can
  // send it. Looks at the sets whose last member is `last`.
  [[nodiscard]] bool suffice_up_to(int last) const {
    for (int set = 1 << last; set < 2 << last; ++set) {
      Load lacking;
      for (int satellite = 0; satellite <= last; ++satellite) {
        if (has(set, satellite)) lacking += loads_[satellite];
      }
      for (int depot = 0; depot < depots_; ++depot) {
        Load room;
        for (int satellite = 0; satellite <= last; ++satellite) {
          if (has(set, satellite)) room += truck_load_ * trucks_[depot][satellite];
        }
        lacking -= std::min(room, instance_.depots[depot].capacity.value_or(room));
      }
      if (lacking > Load()) return false;
    }
    return true;
  }

  const Instance& instance_;
  const std::vector<Load>& loads_;
  std::optional<Cost>& best_;
  int depots_;
  Load truck_load_;
  std::vector<std::vector<int>> trucks_;  // by depot and satellite
};

using CostByLoads = std::map<std::vector<Load>, std::optional<Cost>>;

// Shares the customers in `left` among the satellites that have no entry in `loads` yet.
void share(const Instance& instance, const std::vector<CostBySet>& cost_by_share, int left,
           std::vector<Load>& loads, Cost cost, CostByLoads& cheapest) {
  if (loads.size() == cost_by_share.size()) {
    if (left == 0) lower(cheapest[loads], cost);
    return;
  }
  const CostBySet& costs = cost_by_share[loads.size()];
  for (int set = 0; set <= left; ++set) {
    if ((set & ~left) != 0 || !costs[set]) continue;
    loads.push_back(demand_of(instance, set));
    share(instance, cost_by_share, left ^ set, loads, cost + *costs[set], cheapest);
    loads.pop_back();
  }
}

}  // namespace

std::optional<Cost> brute_force_by_satellites(const Instance& instance) {
  std::vector<CostBySet> cost_by_share(instance.satellites.size());
  for (int satellite = 0; satellite < size_of(cost_by_share); ++satellite)
    cost_by_share[satellite] = VanSearch(instance, satellite).cost_by_share();

  CostByLoads second_echelons;
  std::vector<Load> no_loads;
  share(instance, cost_by_share, (1 << size_of(instance.customers)) - 1, no_loads, Cost(), second_echelons);

  std::optional<Cost> best;
  for (const auto& [loads, cost] : second_echelons) {
    if (instance.rules().has_trucks()) {
      TruckSearch(instance, loads, best).supply(0, *cost);
    } else {
      lower(best, *cost);
    }
  }
  return best;
}

}  // namespace echelon::testing
