// Lists every truck route and every van. We try every way to split the customers among vans, then among
// depots, then among the trucks of each depot, and ask whether the vehicles have a common timetable. A branch
// is given up when it is too dear even if each parcel had its truck's time to itself. Sets are bit masks.
#include "support/brute_force_with_timetables.hpp"

#include <algorithm>
#include <vector>

#include "support/cheapest_partitions.hpp"

namespace echelon::testing {
namespace {

constexpr Time never = Time::from_ticks(INT64_MAX / 4);

bool has(int set, int member) { return (set >> member & 1) != 0; }

// Events, and how long after one another they must be. Event 0 is the start of the clock.
class Timetable {
 public:
  int add_event() { return events_++; }
  void order(int first, int second, Time gap = Time()) { gaps_.push_back({first, second, gap}); }
  void not_before(int event, Time time) { order(0, event, time); }
  void not_after(int event, Time time) { order(event, 0, -time); }

  // Puts events off until all gaps hold. If that goes on for more rounds than there are events, it never
  // ends.
  [[nodiscard]] bool exists() const {
    std::vector<Time> times(events_);
    for (int round = 0; round <= events_ && times[0] == Time(); ++round) {
      bool settled = true;
      for (const Gap& gap : gaps_) {
        if (times[gap.first] + gap.length <= times[gap.second]) continue;
        times[gap.second] = times[gap.first] + gap.length;
        settled = false;
      }
      if (settled) return true;
    }
    return false;
  }

 private:
  struct Gap {
    int first;
    int second;
    Time length;
  };

  int events_ = 1;
  std::vector<Gap> gaps_;
};

// Two events at a satellite.
struct Stay {
  int arrival;
  int departure;
};

struct TruckRoute {
  int depot = 0;
  Cost cost;
  int satellites = 0;
  std::vector<int> stops;
};

struct Van {
  int satellite = 0;
  int customers = 0;
  Cost cost;
  Time last_departure;
  std::vector<int>
      riders{};      // by truck route: the customers whose parcel it could bring, were it the only one
  int supplied = 0;  // the customers who have such a route
};

// What has been chosen so far.
struct Choice {
  Cost cost;           // of the vehicles and the depots
  int satellites = 0;  // that are open
  std::vector<const Van*> vans;
  std::vector<int> by_depot;  // the customers who still need a truck from there
  Timetable timetable;
  std::vector<Stay> van_stays;
};

// What the trucks cost at least, for each set of customers.
struct TruckBounds {
  std::vector<int> riders;            // by route
  std::vector<CostBySet> by_depot;    // from this depot
  std::vector<CostBySet> from_depot;  // from this depot and the later ones, with their opening costs
};

class Search {
 public:
  explicit Search(const Instance& instance)
      : instance_(instance), everyone_((1 << size_of(instance.customers)) - 1), vans_(everyone_ + 1) {
    loads_.emplace_back();
    for (const Customer& customer : instance.customers) {
      for (int set = 0, sets = size_of(loads_); set < sets; ++set)
        loads_.push_back(loads_[set] + customer.demand);
    }
  }

  std::optional<Cost> optimum() {
    list_truck_routes();
    list_vans();
    choose_vans(everyone_, Choice());
    return best_;
  }

 private:
  [[nodiscard]] bool fits(int set, std::optional<Load> capacity) const {
    return !capacity || loads_[set] <= *capacity;
  }

  [[nodiscard]] SiteIndex truck_home(int depot) const {
    return instance_.trucks.garage ? instance_.truck_garage_site() : Instance::depot_site(depot);
  }
  [[nodiscard]] SiteIndex van_home(int satellite) const {
    return instance_.vans.garage ? instance_.van_garage_site() : instance_.satellite_site(satellite);
  }
  [[nodiscard]] std::optional<Road> road(SiteIndex from, SiteIndex to) const {
    return from == to ? Road() : instance_.road(from, to);
  }

  void list_truck_routes() {
    for (int depot = 0; depot < size_of(instance_.depots); ++depot) {
      if (const auto first = road(truck_home(depot), Instance::depot_site(depot)))
        drive_truck({depot, instance_.trucks.fixed_cost + first->cost, 0, {}}, Instance::depot_site(depot));
    }
    std::ranges::stable_sort(routes_, {}, &TruckRoute::cost);
  }

  void drive_truck(const TruckRoute& route, SiteIndex at) {
    if (const auto back = road(at, truck_home(route.depot)); back && !route.stops.empty())
      routes_.push_back({route.depot, route.cost + back->cost, route.satellites, route.stops});
    for (int satellite = 0; satellite < size_of(instance_.satellites); ++satellite) {
      const auto next = road(at, instance_.satellite_site(satellite));
      if (!next || has(route.satellites, satellite)) continue;
      TruckRoute longer{route.depot, route.cost + next->cost, route.satellites | 1 << satellite, route.stops};
      longer.stops.push_back(satellite);
      drive_truck(longer, instance_.satellite_site(satellite));
    }
  }

  void list_vans() {
    for (int satellite = 0; satellite < size_of(instance_.satellites); ++satellite) {
      if (const auto first = road(van_home(satellite), instance_.satellite_site(satellite))) {
        drive_van_backwards({satellite, 0, instance_.vans.fixed_cost + first->cost, Time()},
                            van_home(satellite), instance_.horizon.value_or(never));
      }
    }
    any_riders_.resize(routes_.size());
    CostBySet by_one_van(vans_.size());
    for (std::vector<Van>& vans : vans_) {
      std::ranges::stable_sort(vans, {}, &Van::cost);
      for (Van& van : vans) find_riders(van);
      std::erase_if(vans, [](const Van& van) { return van.supplied != van.customers; });
      for (const Van& van : vans) {
        lower(by_one_van[van.customers], van.cost);
        for (int route = 0; route < size_of(routes_); ++route) any_riders_[route] |= van.riders[route];
      }
    }
    by_vans_alone_ = cheapest_partitions(by_one_van);
  }

  // `tail` is the end of a route, which must be at `site` by `deadline`.
  void drive_van_backwards(const Van& tail, SiteIndex site, Time deadline) {
    if (const auto out = road(instance_.satellite_site(tail.satellite), site); out && tail.customers != 0)
      keep({tail.satellite, tail.customers, tail.cost + out->cost, deadline - out->time});
    for (int index = 0; index < size_of(instance_.customers); ++index) {
      const Customer& customer = instance_.customers[index];
      const auto leg = road(instance_.customer_site(index), site);
      const int customers = tail.customers | 1 << index;
      if (customers == tail.customers || !leg || !fits(customers, instance_.vans.capacity)) continue;
      const Window window = customer.window.value_or(Window{Time(), never});
      const Time start = std::min(window.close, deadline - leg->time - customer.service);
      if (start < window.open) continue;
      drive_van_backwards({tail.satellite, customers, tail.cost + leg->cost, Time()},
                          instance_.customer_site(index), start);
    }
  }

  void keep(const Van& van) {
    const auto is_as_good = [](const Van& a, const Van& b) {
      return a.satellite == b.satellite && a.cost <= b.cost && a.last_departure >= b.last_departure;
    };
    std::vector<Van>& rivals = vans_[van.customers];
    if (std::ranges::any_of(rivals, [&](const Van& rival) { return is_as_good(rival, van); })) return;
    std::erase_if(rivals, [&](const Van& rival) { return is_as_good(van, rival); });
    rivals.push_back(van);
  }

  void find_riders(Van& van) const {
    Choice alone;
    add_van(alone, van);
    for (const TruckRoute& route : routes_) {
      int& riders = van.riders.emplace_back();
      if (!has(route.satellites, van.satellite)) continue;
      for (int customer = 1; customer <= van.customers; customer *= 2) {
        if ((customer & van.customers) != 0 && with_truck(alone, route, customer).exists())
          riders |= customer;
      }
      van.supplied |= riders;
    }
  }

  [[nodiscard]] Stay add_stay(Timetable& timetable, Time shortest) const {
    const Stay stay{timetable.add_event(), timetable.add_event()};
    timetable.order(stay.arrival, stay.departure, shortest);
    if (instance_.max_wait) timetable.order(stay.departure, stay.arrival, -*instance_.max_wait);
    return stay;
  }

  void add_van(Choice& choice, const Van& van) const {
    Timetable& timetable = choice.timetable;
    const Stay stay = add_stay(timetable, Time());
    timetable.not_before(stay.arrival,
                         road(van_home(van.satellite), instance_.satellite_site(van.satellite))->time);
    timetable.not_before(stay.departure, instance_.satellites[van.satellite].service);
    timetable.not_after(stay.departure, van.last_departure);
    choice.cost += van.cost;
    choice.satellites |= 1 << van.satellite;
    choice.vans.push_back(&van);
    choice.van_stays.push_back(stay);
  }

  [[nodiscard]] Timetable with_truck(const Choice& choice, const TruckRoute& route, int customers) const {
    Timetable timetable = choice.timetable;
    SiteIndex at = Instance::depot_site(route.depot);
    int departure = timetable.add_event();
    timetable.not_before(departure, road(truck_home(route.depot), at)->time);
    for (int customer = 0; customer < size_of(instance_.customers); ++customer) {
      if (!has(customers, customer)) continue;
      const Time release = instance_.customers[customer].release_at(route.depot);
      timetable.not_before(departure, release);
      if (instance_.max_hold) timetable.not_after(departure, release + *instance_.max_hold);
    }
    for (const int satellite : route.stops) {
      const Time service = instance_.satellites[satellite].service;
      const Stay stay = add_stay(timetable, service);
      timetable.order(departure, stay.arrival, road(at, instance_.satellite_site(satellite))->time);
      for (int van = 0; van < size_of(choice.vans); ++van) {
        if (choice.vans[van]->satellite != satellite || (choice.vans[van]->customers & customers) == 0)
          continue;
        timetable.order(stay.arrival, choice.van_stays[van].departure, instance_.max_wait ? Time() : service);
        if (instance_.max_wait) timetable.order(choice.van_stays[van].arrival, stay.departure);
      }
      at = instance_.satellite_site(satellite);
      departure = stay.departure;
    }
    if (instance_.horizon)
      timetable.not_after(departure, *instance_.horizon - road(at, truck_home(route.depot))->time);
    return timetable;
  }

  [[nodiscard]] TruckBounds bound_trucks(int unserved, const Choice& choice) const {
    const int depots = size_of(instance_.depots);
    TruckBounds bounds;
    bounds.by_depot.resize(depots, CostBySet(everyone_ + 1));
    for (int route = 0; route < size_of(routes_); ++route) {
      int& riders = bounds.riders.emplace_back(any_riders_[route] & unserved);
      for (const Van* van : choice.vans) riders |= van->riders[route];
      for (int set = riders; set > 0; set = (set - 1) & riders) {
        if (fits(set, instance_.trucks.capacity))
          lower(bounds.by_depot[routes_[route].depot][set], routes_[route].cost);
      }
    }
    bounds.from_depot.resize(depots + 1, CostBySet(everyone_ + 1));
    bounds.from_depot[depots][0] = Cost();
    for (int depot = depots - 1; depot >= 0; --depot) {
      const CostBySet& here = bounds.by_depot[depot] = cheapest_partitions(bounds.by_depot[depot]);
      const CostBySet& later = bounds.from_depot[depot + 1];
      bounds.from_depot[depot] = later;
      for (int set = 1; set <= everyone_; ++set) {
        if (!here[set] || !fits(set, instance_.depots[depot].capacity)) continue;
        for (int all = set; all <= everyone_; all = (all + 1) | set) {
          if (later[all ^ set])
            lower(bounds.from_depot[depot][all],
                  instance_.depots[depot].opening_cost + *here[set] + *later[all ^ set]);
        }
      }
    }
    return bounds;
  }

  [[nodiscard]] Cost opening_cost(int satellites) const {
    Cost cost;
    for (int satellite = 0; satellite < size_of(instance_.satellites); ++satellite) {
      if (has(satellites, satellite)) cost += instance_.satellites[satellite].opening_cost;
    }
    return cost;
  }

  [[nodiscard]] bool is_promising(Cost cost, int satellites) const {
    return !best_ || cost + opening_cost(satellites) < *best_;
  }

  void choose_vans(int unserved, const Choice& choice) {
    const TruckBounds bounds = bound_trucks(unserved, choice);
    const std::optional<Cost> trucks = bounds.from_depot[0][everyone_];
    if (!trucks) return;
    if (unserved == 0) choose_depots(everyone_, choice, Cost(), bounds);
    for (int set = unserved; set > 0; set = (set - 1) & unserved) {
      const std::optional<Cost> rest = by_vans_alone_[unserved ^ set];
      if ((set & unserved & -unserved) == 0 || !rest) continue;
      for (const Van& van : vans_[set]) {
        if (!is_promising(choice.cost + van.cost + *rest + *trucks, choice.satellites | 1 << van.satellite))
          continue;
        Choice more = choice;
        add_van(more, van);
        choose_vans(unserved ^ set, more);
      }
    }
  }

  // `trucks` is the least that the trucks of the depots so far cost.
  void choose_depots(int unserved, const Choice& choice, Cost trucks, const TruckBounds& bounds) {
    const int depot = size_of(choice.by_depot);
    const std::optional<Cost> rest = bounds.from_depot[depot][unserved];
    if (!rest || !is_promising(choice.cost + trucks + *rest, choice.satellites)) return;
    if (unserved == 0) return choose_trucks(choice, trucks, bounds);
    for (int set = 0; set <= unserved; ++set) {
      const std::optional<Cost> here = bounds.by_depot[depot][set];
      if ((set & ~unserved) != 0 || !here || !fits(set, instance_.depots[depot].capacity)) continue;
      Choice more = choice;
      more.by_depot.push_back(set);
      if (set != 0) more.cost += instance_.depots[depot].opening_cost;
      choose_depots(unserved ^ set, more, trucks + *here, bounds);
    }
  }

  // `trucks` is the least that the missing trucks cost.
  void choose_trucks(const Choice& choice, Cost trucks, const TruckBounds& bounds) {
    int depot = 0;
    while (depot < size_of(choice.by_depot) && choice.by_depot[depot] == 0) ++depot;
    if (depot == size_of(choice.by_depot)) return lower(best_, choice.cost + opening_cost(choice.satellites));

    const int waiting = choice.by_depot[depot];
    const CostBySet& at_least = bounds.by_depot[depot];
    for (int set = waiting; set > 0; set = (set - 1) & waiting) {
      if ((set & waiting & -waiting) == 0 || !fits(set, instance_.trucks.capacity)) continue;
      const Cost rest = trucks - at_least[waiting].value() + at_least[waiting ^ set].value();
      for (int index = 0; index < size_of(routes_); ++index) {
        const TruckRoute& route = routes_[index];
        if (route.depot != depot || (set & ~bounds.riders[index]) != 0 ||
            !is_promising(choice.cost + route.cost + rest, choice.satellites | route.satellites))
          continue;
        Choice more = choice;
        more.timetable = with_truck(choice, route, set);
        more.cost += route.cost;
        more.satellites |= route.satellites;
        more.by_depot[depot] ^= set;
        if (more.timetable.exists()) choose_trucks(more, rest, bounds);
      }
    }
  }

  const Instance& instance_;
  int everyone_;
  std::vector<Load> loads_;             // by set of customers
  std::vector<TruckRoute> routes_;      // the cheapest first
  std::vector<std::vector<Van>> vans_;  // by set of customers
  std::vector<int> any_riders_;         // by route, over all vans
  CostBySet by_vans_alone_;
  std::optional<Cost> best_;
};

}  // namespace

std::optional<Cost> brute_force_with_timetables(const Instance& instance) {
  return Search(instance).optimum();
}

}  // namespace echelon::testing
