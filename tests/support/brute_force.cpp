// Sets of customers are bit masks. For each truck route we find the cheapest single van for every set, then
// the cheapest way to split a set among vans; last, the cheapest way to split all customers among trucks.
#include "support/brute_force.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "support/brute_force_by_satellites.hpp"
#include "support/brute_force_by_vans.hpp"
#include "support/brute_force_with_timetables.hpp"
#include "support/cheapest_partitions.hpp"

namespace echelon::testing {
namespace {

class BruteForce {
 public:
  explicit BruteForce(const Instance& instance)
      : instance_(instance), sets_(1 << size_of(instance.customers)), by_one_truck_(sets_) {}

  std::optional<Cost> optimum() {
    for (int depot = 0; depot < size_of(instance_.depots); ++depot) {
      const SiteIndex home = Instance::depot_site(depot);
      drive_truck(home, home, 0, Time(), instance_.trucks.fixed_cost, CostBySet(sets_));
    }
    return cheapest_partitions(by_one_truck_).back();
  }

 private:
  [[nodiscard]] bool fits(int set, const Fleet& fleet) const {
    Load load;
    for (int customer = 0; customer < size_of(instance_.customers); ++customer) {
      if ((set >> customer & 1) != 0) load += instance_.customers[customer].demand;
    }
    return !fleet.capacity || load <= *fleet.capacity;
  }

  // The cost of the road home, if it exists and the vehicle is back in time.
  [[nodiscard]] std::optional<Cost> way_home(SiteIndex at, SiteIndex home, Time time) const {
    const auto road = instance_.road(at, home);
    if (!road || (instance_.horizon && time + road->time > *instance_.horizon)) return std::nullopt;
    return road->cost;
  }

  // `by_one_van` holds what the vans at the satellites visited so far can do.
  void drive_truck(SiteIndex home, SiteIndex at, int visited, Time time, Cost cost,
                   const CostBySet& by_one_van) {
    if (const auto back = way_home(at, home, time); back && visited != 0) {
      const CostBySet by_vans = cheapest_partitions(by_one_van);
      for (int set = 1; set < sets_; ++set) {
        if (by_vans[set] && fits(set, instance_.trucks))
          lower(by_one_truck_[set], cost + *back + *by_vans[set]);
      }
    }
    for (int satellite = 0; satellite < size_of(instance_.satellites); ++satellite) {
      const SiteIndex site = instance_.satellite_site(satellite);
      const auto road = instance_.road(at, site);
      if ((visited >> satellite & 1) != 0 || !road) continue;
      const Time ready = time + road->time + instance_.satellites[satellite].service;
      CostBySet with_this_stop = by_one_van;
      drive_vans(site, ready, with_this_stop);
      drive_truck(home, site, visited | 1 << satellite, ready, cost + road->cost, with_this_stop);
    }
  }

  // Of the partial routes with the same customers and the same last one, keeps those that no other beats in
  // both time and cost.
  void drive_vans(SiteIndex home, Time ready, CostBySet& by_one_van) const {
    const int count = size_of(instance_.customers);
    using Ends = std::vector<std::pair<Time, Cost>>;
    std::vector<std::vector<Ends>> ends(sets_, std::vector<Ends>(count));
    const auto go_on = [&](int set, SiteIndex at, Time time, Cost cost) {
      for (int next = 0; next < count; ++next) {
        const Customer& customer = instance_.customers[next];
        const auto road = instance_.road(at, instance_.customer_site(next));
        if ((set >> next & 1) != 0 || !road) continue;
        const Time start = std::max(time + road->time, customer.window ? customer.window->open : Time());
        if (customer.window && start > customer.window->close) continue;
        ends[set | 1 << next][next].emplace_back(start + customer.service, cost + road->cost);
      }
    };
    go_on(0, home, ready, instance_.vans.fixed_cost);
    for (int set = 1; set < sets_; ++set) {
      if (!fits(set, instance_.vans)) continue;
      for (int last = 0; last < count; ++last) {
        std::sort(ends[set][last].begin(), ends[set][last].end());
        std::optional<Cost> cheapest;
        for (const auto& [time, cost] : ends[set][last]) {
          if (cheapest && *cheapest <= cost) continue;
          cheapest = cost;
          const SiteIndex at = instance_.customer_site(last);
          if (const auto back = way_home(at, home, time)) lower(by_one_van[set], cost + *back);
          go_on(set, at, time, cost);
        }
      }
    }
  }

  const Instance& instance_;
  int sets_;
  CostBySet by_one_truck_;
};

}  // namespace

std::optional<Cost> brute_force_optimum(const Instance& instance) {
  if (instance.rules().releases) return brute_force_with_timetables(instance);
  if (!instance.rules().ties_demands_to_trucks()) return brute_force_by_satellites(instance);
  if (instance.problem != Problem::two_echelon_vrptw) return brute_force_by_vans(instance);
  return BruteForce(instance).optimum();
}

}  // namespace echelon::testing
