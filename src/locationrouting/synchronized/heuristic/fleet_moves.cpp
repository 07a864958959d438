#include "locationrouting/synchronized/heuristic/fleet_moves.hpp"

#include <algorithm>

namespace echelon::locationrouting::synchronized {
namespace {

using routing::TruckRoute;

// A depot may be good only with another satellite, and a stop only if another truck drops its own.
constexpr double further_change_chance = 0.35;

// Otherwise a changed route gets the order of stops that comes with the change, which may be the faster one.
constexpr double ordering_chance = 0.8;

// How often all vans of the satellites concerned choose anew, and not just those that have lost a truck.
constexpr double reshuffle_chance = 0.7;

class FleetChange {
 public:
  FleetChange(const Approaches& approaches, Draft& draft, Random& random)
      : network_(draft.network()),
        approaches_(approaches),
        draft_(draft),
        random_(random),
        is_concerned_(network_.satellite_count()),
        is_new_(network_.satellite_count()) {}

  std::vector<int> run() {
    do {
      change();
    } while (random_.chance(further_change_chance));
    for (int attempt = 0; attempt < 2 * network_.depot_count() && draft_.missing_capacity() > Load();
         ++attempt)
      add_truck(draw_satellite());
    return unseated_vans();
  }

 private:
  void change() {
    draft_.count_work(300);
    const int truck = draw_truck();
    if (truck < 0) return add_truck(draw_satellite());
    TruckRoute route = draft_.trucks()[truck].route;
    const int stop = random_.below(size_of(route.satellites));
    const int satellite = route.satellites[stop];
    const int other = draw_satellite();
    switch (random_.below(12)) {
      case 0:
        return close(truck);
      case 1:
        return add_truck(other);
      case 2:
        return replace_satellite(satellite, other);
      case 3:
        return replace_depot(route.depot, random_.below(network_.depot_count()));
      case 4:
        return trade_routes(truck, draw_truck());
      case 5:
        return merge(truck, draw_truck());
      case 6:
        route.depot = random_.below(network_.depot_count());
        break;
      case 7:
      case 8:
        route.satellites[stop] = other;
        break;
      case 9:
        route.satellites.insert(route.satellites.begin() + random_.between(0, size_of(route.satellites)),
                                other);
        break;
      case 10:
        route.satellites.erase(route.satellites.begin() + stop);
        break;
      default:
        random_.shuffle(route.satellites);
        if (!is_drivable(network_, route)) return;
        close(truck);
        return open(route);
    }
    reroute(truck, route);
  }

  // Negative if there is none.
  int draw_truck() {
    const auto count = static_cast<int>(std::ranges::count_if(draft_.trucks(), &Draft::Truck::is_used));
    int skipped = random_.below(count);
    for (int truck = 0; truck < size_of(draft_.trucks()); ++truck) {
      if (draft_.trucks()[truck].is_used() && skipped-- == 0) return truck;
    }
    return -1;
  }

  // Half the time one that a truck stops at.
  int draw_satellite() {
    const int truck = random_.chance(0.5) ? draw_truck() : -1;
    if (truck < 0) return random_.below(network_.satellite_count());
    const std::vector<int>& stops = draft_.trucks()[truck].route.satellites;
    return stops[random_.below(size_of(stops))];
  }

  void open(const TruckRoute& route) {
    for (const int satellite : route.satellites) is_new_[satellite] = true;
    draft_.open_truck(route);
  }

  void close(int truck) {
    for (const int satellite : draft_.trucks()[truck].route.satellites) is_concerned_[satellite] = true;
    draft_.close_truck(truck);
  }

  // The cheaper of two approaches, of those from depots with freight to spare.
  void add_truck(int satellite) {
    const std::vector<routing::Approach>& approaches = approaches_[satellite];
    const routing::Approach* best = nullptr;
    const auto price = [&](const routing::Approach& any) {
      return any.cost + draft_.depot_opening(any.route.depot);
    };
    for (int draw = 0, found = 0; draw < 2 * size_of(approaches) && found < 2; ++draw) {
      const routing::Approach& drawn = approaches[random_.below(size_of(approaches))];
      if (draft_.spare_stock(drawn.route.depot) <= Load() && draft_.missing_capacity() > Load()) continue;
      if (best == nullptr || price(drawn) < price(*best)) best = &drawn;
      ++found;
    }
    if (best != nullptr) open(best->route);
  }

  // Drops repeated stops, and mostly inserts each of the others where it costs least.
  [[nodiscard]] TruckRoute tidy(const TruckRoute& route) {
    const bool orders = random_.chance(ordering_chance);
    TruckRoute tidied{route.depot, {}};
    std::vector<int>& stops = tidied.satellites;
    const auto vertex = [&](int stop) {
      return stop < 0 || stop == size_of(stops) ? network_.depot_vertex(route.depot)
                                                : network_.satellite_vertex(stops[stop]);
    };
    for (const int satellite : route.satellites) {
      if (std::ranges::find(stops, satellite) != stops.end()) continue;
      const int added = network_.satellite_vertex(satellite);
      const auto detour = [&](int stop) {
        return network_.cost(vertex(stop - 1), added) + network_.cost(added, vertex(stop)) -
               network_.cost(vertex(stop - 1), vertex(stop));
      };
      int best = size_of(stops);
      for (int stop = 0; orders && stop < size_of(stops); ++stop) {
        if (detour(stop) < detour(best)) best = stop;
      }
      stops.insert(stops.begin() + best, satellite);
    }
    draft_.count_work(std::int64_t{100} * size_of(stops));
    return tidied;
  }

  void reroute(int truck, const TruckRoute& route) {
    const TruckRoute tidied = tidy(route);
    if (!tidied.satellites.empty() && !is_drivable(network_, tidied)) return;
    close(truck);
    if (!tidied.satellites.empty()) open(tidied);
  }

  // A truck that is closed and opened again takes its own slot or an earlier one, so these loops meet it
  // once.
  void replace_satellite(int old, int replacement) {
    for (int truck = 0; truck < size_of(draft_.trucks()); ++truck) {
      if (draft_.trucks()[truck].stop_at(old) < 0) continue;
      TruckRoute route = draft_.trucks()[truck].route;
      std::ranges::replace(route.satellites, old, replacement);
      reroute(truck, route);
    }
  }

  void replace_depot(int old, int replacement) {
    for (int truck = 0; truck < size_of(draft_.trucks()); ++truck) {
      const Draft::Truck& driven = draft_.trucks()[truck];
      if (driven.is_used() && driven.route.depot == old)
        reroute(truck, {replacement, driven.route.satellites});
    }
  }

  void trade_routes(int truck, int other) {
    if (truck == other) return;
    TruckRoute first = draft_.trucks()[truck].route;
    TruckRoute second = draft_.trucks()[other].route;
    std::swap(first.depot, second.depot);
    reroute(truck, first);
    reroute(other, second);
  }

  void merge(int truck, int other) {
    if (truck == other) return;
    TruckRoute route = draft_.trucks()[truck].route;
    for (const int satellite : draft_.trucks()[other].route.satellites) route.satellites.push_back(satellite);
    close(other);
    reroute(truck, route);
  }

  [[nodiscard]] bool is_attracted(const Draft::Van& van) const {
    const auto ends = [&](int satellite) {
      const int base = network_.satellite_vertex(satellite);
      return network_.cost(base, van.visits.front().customer) +
             network_.cost(van.visits.back().customer, base);
    };
    for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
      if (is_new_[satellite] && ends(satellite) < ends(van.satellite)) return true;
    }
    return false;
  }

  std::vector<int> unseated_vans() {
    const bool reshuffles = random_.chance(reshuffle_chance);
    const auto is_untied = [&](const Vehicles::Visit& visit) {
      return draft_.truck_of(visit.customer) == routing::no_truck;
    };
    std::vector<int> vans;
    for (int index = 0; index < size_of(draft_.vans()); ++index) {
      const Draft::Van& van = draft_.vans()[index];
      if (!van.is_used()) continue;
      if ((reshuffles && is_concerned_[van.satellite]) || std::ranges::any_of(van.visits, is_untied) ||
          is_attracted(van))
        vans.push_back(index);
    }
    draft_.count_work(std::int64_t{20 + 2 * network_.satellite_count()} * size_of(draft_.vans()));
    return vans;
  }

  const routing::Network& network_;
  const Approaches& approaches_;
  Draft& draft_;
  Random& random_;
  std::vector<bool> is_concerned_;  // by satellite: it has lost a truck
  std::vector<bool> is_new_;        // it has gained one
};

}  // namespace

std::vector<int> change_fleet(const Approaches& approaches, Draft& draft, Random& random) {
  return FleetChange(approaches, draft, random).run();
}

}  // namespace echelon::locationrouting::synchronized
