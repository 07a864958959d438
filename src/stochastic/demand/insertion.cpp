#include "stochastic/demand/insertion.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/random.hpp"

namespace echelon::stochastic::demand {
namespace {

// Dearer than any plan that can be driven.
constexpr double missing_road_cost = 1e13;

// A round removes up to this many neighbours, or now and then empties a satellite, or fills one.
constexpr int most_removed = 10;
constexpr double satellite_round_chance = 0.05;

constexpr int work_per_customer = 60;
constexpr int nowhere = -1;

struct Place {
  double cost = infinity;
  int position = 0;
};

class Inserter {
 public:
  Inserter(const Network& network, const Terms& terms, std::uint64_t seed, WorkClock& clock)
      : network_(network),
        instance_(network.instance()),
        terms_(terms),
        clock_(clock),
        random_(seed),
        by_rate_(network.customer_count()) {
    std::iota(by_rate_.begin(), by_rate_.end(), 0);
    std::ranges::sort(by_rate_, {},
                      [&](int customer) { return std::pair(-network.rate(customer), customer); });
  }

  Outline run(std::vector<Trip> vans, int rounds) {
    Outline best{std::move(vans), {}, {}};
    if (best.vans.empty()) {
      for (const int customer : by_rate_) insert(best, customer, {});
    }
    double best_cost = complete(best);
    for (int round = 0; round < rounds && !clock_.expired(); ++round) {
      Outline trial = best;
      const Bias bias = draw_bias();
      for (const int customer : remove_some(trial, bias)) insert(trial, customer, bias);
      const double cost = complete(trial);
      if (cost > best_cost) continue;
      best = std::move(trial);
      best_cost = cost;
    }
    return best;
  }

 private:
  // A satellite that a round shuns or favours.
  struct Bias {
    int satellite = nowhere;
    bool is_favoured = false;
  };

  Bias draw_bias() {
    if (!random_.chance(satellite_round_chance)) return {};
    return {random_.below(network_.satellite_count()), random_.chance(0.5)};
  }

  [[nodiscard]] double road(SiteIndex from, SiteIndex to) const {
    return std::min(network_.road(from, to), missing_road_cost);
  }

  [[nodiscard]] Place cheapest_place(SiteIndex home, SiteIndex first_stop, const std::vector<int>& stops,
                                     int stop) const {
    const SiteIndex site(first_stop + stop);
    Place best;
    SiteIndex from = home;
    for (int position = 0; position <= size_of(stops); ++position) {
      const SiteIndex to = position < size_of(stops) ? SiteIndex(first_stop + stops[position]) : home;
      const double cost = road(from, site) + road(site, to) - (stops.empty() ? 0 : road(from, to));
      if (cost < best.cost) best = {cost, position};
      from = to;
    }
    return best;
  }

  std::vector<int> remove_some(Outline& outline, const Bias& bias) {
    std::vector<int> removed;
    if (bias.satellite != nowhere && !bias.is_favoured) {
      for (const Trip& van : outline.vans) {
        if (van.home == bias.satellite)
          removed.insert(removed.end(), van.customers.begin(), van.customers.end());
      }
    } else {
      const SiteIndex centre = bias.is_favoured ? instance_.satellite_site(bias.satellite)
                                                : instance_.customer_site(random_.below(size_of(by_rate_)));
      removed = by_rate_;
      std::ranges::sort(removed, {}, [&](int customer) {
        return std::pair(road(centre, instance_.customer_site(customer)), customer);
      });
      removed.resize(random_.between(1, std::min(size_of(removed), most_removed)));
    }
    for (Trip& van : outline.vans) {
      for (const int customer : removed) std::erase(van.customers, customer);
    }
    std::erase_if(outline.vans, [](const Trip& van) { return van.customers.empty(); });
    random_.shuffle(removed);
    return removed;
  }

  // Tries the customer on each van, and on a new van at each satellite. Out of time, it takes the first
  // new van that the roads allow.
  void insert(Outline& outline, int customer, const Bias& bias) {
    std::vector<Trip>& vans = outline.vans;
    const int existing = size_of(vans);
    for (int satellite = 0; satellite < network_.satellite_count(); ++satellite)
      vans.push_back({satellite, {}, {}});
    std::pair<bool, double> best(true, infinity);  // whether it goes against the bias, and its cost
    int best_van = 0;
    int best_position = 0;
    for (int van = size_of(vans) - 1; van >= 0; --van) {
      if (clock_.expired() && best.second < missing_road_cost && van < existing) break;
      const int home = vans[van].home;
      if (!terms_.allows(network_.choice(customer, home))) continue;
      std::vector<int>& stops = vans[van].customers;
      const int position =
          cheapest_place(instance_.satellite_site(home), instance_.customer_site(0), stops, customer)
              .position;
      stops.insert(stops.begin() + position, customer);
      const std::pair trial((home == bias.satellite) != bias.is_favoured, complete(outline));
      stops.erase(stops.begin() + position);
      if (trial >= best) continue;
      best = trial;
      best_van = van;
      best_position = position;
    }
    vans[best_van].customers.insert(vans[best_van].customers.begin() + best_position, customer);
    std::erase_if(vans, [](const Trip& van) { return van.customers.empty(); });
  }

  // Derives the loads and the trucks, and returns the cost of serving the customers that have a van.
  double complete(Outline& outline) {
    clock_.tick(std::int64_t{work_per_customer} * network_.customer_count());
    double cost = drive_vans(outline) + load_vans(outline);
    outline.trucks.clear();
    truck_room_.clear();
    for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
      bool is_used = false;
      for (const Trip& van : outline.vans) {
        if (van.home != satellite) continue;
        for (const int customer : van.customers) cost += find_truck(outline, customer, satellite);
        is_used = is_used || !van.customers.empty();
      }
      if (is_used) cost += terms_.prices[FirstStage::satellite(satellite)];
    }
    for (int customer = 0; customer < network_.customer_count(); ++customer) {
      if (van_of_[customer] != nowhere) outline.trucks[truck_of_[customer]].customers.push_back(customer);
    }
    return cost;
  }

  double drive_vans(const Outline& outline) {
    van_of_.assign(network_.customer_count(), nowhere);
    truck_of_.resize(network_.customer_count());
    double cost = 0;
    for (int index = 0; index < size_of(outline.vans); ++index) {
      const Trip& van = outline.vans[index];
      if (van.customers.empty()) continue;
      SiteIndex from = instance_.satellite_site(van.home);
      for (const int customer : van.customers) {
        van_of_[customer] = index;
        cost += road(from, instance_.customer_site(customer)) +
                terms_.prices[network_.choice(customer, van.home)];
        from = instance_.customer_site(customer);
      }
      cost += instance_.vans.fixed_cost.units() + road(from, instance_.satellite_site(van.home));
    }
    return cost;
  }

  // The freight that is dearest to outsource goes first. Returns the cost of what is left.
  double load_vans(Outline& outline) {
    outline.carried.assign(network_.customer_count(), 0);
    van_room_.assign(outline.vans.size(), network_.room(instance_.vans.capacity));
    satellite_room_.clear();
    for (const Satellite& satellite : instance_.satellites)
      satellite_room_.push_back(network_.room(satellite.capacity));
    double cost = 0;
    for (const int customer : by_rate_) {
      const int van = van_of_[customer];
      if (van == nowhere) continue;
      double& at_satellite = satellite_room_[outline.vans[van].home];
      const double carried = std::min({network_.demand(customer), van_room_[van], at_satellite});
      outline.carried[customer] = carried;
      van_room_[van] -= carried;
      at_satellite -= carried;
      cost += network_.rate(customer) * (network_.demand(customer) - carried);
    }
    return cost;
  }

  // Takes the truck, old or new, that adds least in roads and outsourcing, and returns that.
  double find_truck(Outline& outline, int customer, int satellite) {
    const int depot = network_.depot_of(customer);
    const SiteIndex home = Instance::depot_site(depot);
    double& carried = outline.carried[customer];
    const auto shedding = [&](double room) {
      return network_.rate(customer) * std::max(0.0, carried - room);
    };
    const double empty_room = network_.room(instance_.trucks.capacity);
    int chosen = size_of(outline.trucks);
    Place best = cheapest_place(home, instance_.satellite_site(0), {}, satellite);
    best.cost += instance_.trucks.fixed_cost.units() + shedding(empty_room);
    for (int truck = 0; truck < size_of(outline.trucks); ++truck) {
      // A full truck takes no more freight, or a second one would never look worth its cost.
      if (outline.trucks[truck].home != depot || (truck_room_[truck] == 0 && carried > 0)) continue;
      const std::vector<int>& stops = outline.trucks[truck].satellites;
      Place place{0, nowhere};
      if (std::ranges::find(stops, satellite) == stops.end())
        place = cheapest_place(home, instance_.satellite_site(0), stops, satellite);
      place.cost += shedding(truck_room_[truck]);
      if (place.cost >= best.cost) continue;
      best = place;
      chosen = truck;
    }
    if (chosen == size_of(outline.trucks)) {
      outline.trucks.push_back({depot, {}, {}});
      truck_room_.push_back(empty_room);
    }
    std::vector<int>& stops = outline.trucks[chosen].satellites;
    if (best.position != nowhere) stops.insert(stops.begin() + best.position, satellite);
    carried = std::min(carried, truck_room_[chosen]);
    truck_room_[chosen] -= carried;
    truck_of_[customer] = chosen;
    return best.cost;
  }

  const Network& network_;
  const Instance& instance_;
  const Terms& terms_;
  WorkClock& clock_;
  Random random_;
  std::vector<int> by_rate_;
  std::vector<int> van_of_;
  std::vector<int> truck_of_;
  std::vector<double> van_room_;
  std::vector<double> truck_room_;
  std::vector<double> satellite_room_;
};

}  // namespace

Outline insert_and_improve(const Network& network, const Terms& terms, std::vector<Trip> vans, int rounds,
                           std::uint64_t seed, WorkClock& clock) {
  return Inserter(network, terms, seed, clock).run(std::move(vans), rounds);
}

}  // namespace echelon::stochastic::demand
