#include "routing/heuristic/fleet_moves.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "routing/heuristic/seating.hpp"

namespace echelon::routing {
namespace {

// Among many satellites or trucks, a move takes the nearest of one in this many, drawn at random.
constexpr int sample_divisor = 4;

// Where a van needs trucks of several commodities, this share of the moves changes a satellite for them all.
constexpr double satellite_chance = 0.4;

class FleetMove {
 public:
  FleetMove(const Atlas& atlas, Draft& draft, const Penalties& penalties, Random& random)
      : network_(draft.network()),
        atlas_(atlas),
        draft_(draft),
        penalties_(penalties),
        random_(random),
        seating_(draft) {}

  void apply() {
    if (draft_.truck_count() == 0) return;
    const int truck = random_truck();
    commodity_ = draft_.trucks()[truck].commodity;
    const TruckRoute route = draft_.trucks()[truck].route;
    const int satellite = route.satellites[random_.below(size_of(route.satellites))];
    if (draft_.commodities().count() > 1 && random_.chance(satellite_chance)) {
      change_satellite(satellite);
      return;
    }
    switch (random_.below(8)) {
      case 0:
        remove_truck(truck);
        break;
      case 1:
        add_truck(satellite_near(satellite));
        break;
      case 2:
      case 3:
        replace(truck, approach_to(satellite_near(satellite)));
        break;
      case 4:
        merge(truck, truck_near(satellite));
        break;
      case 5:
        replace(truck, with_stop(route, satellite_near(satellite)));
        break;
      case 6:
        replace(truck, with_stop(without_random_stop(route), satellite_near(satellite)));
        break;
      default:
        replace(truck, with_depot(without_random_stop(route)));
    }
  }

 private:
  int random_truck() {
    while (true) {
      const int truck = random_.below(size_of(draft_.trucks()));
      if (draft_.trucks()[truck].is_used()) return truck;
    }
  }

  int random_peer() {
    while (true) {
      const int truck = random_truck();
      if (draft_.trucks()[truck].commodity == commodity_) return truck;
    }
  }

  [[nodiscard]] Time distance(int from, int to) const {
    return from == to ? Time()
                      : network_.time(network_.satellite_vertex(from), network_.satellite_vertex(to));
  }

  int satellite_near(int satellite) {
    const int count = network_.satellite_count();
    int nearest = random_.below(count);
    for (int draw = 1; draw < count / sample_divisor; ++draw) {
      const int other = random_.below(count);
      if (distance(satellite, other) < distance(satellite, nearest)) nearest = other;
    }
    return nearest;
  }

  int truck_near(int satellite) {
    const auto gap = [&](int truck) {
      return distance(satellite, draft_.trucks()[truck].route.satellites.back());
    };
    int nearest = random_peer();
    for (int draw = 1; draw < network_.satellite_count() / sample_divisor; ++draw) {
      const int other = random_peer();
      if (gap(other) < gap(nearest)) nearest = other;
    }
    return nearest;
  }

  std::optional<TruckRoute> approach_to(int satellite) {
    const std::vector<Approach>& approaches = atlas_.approaches(commodity_, satellite);
    if (approaches.empty()) return std::nullopt;
    return approaches[random_.below(size_of(approaches))].route;
  }

  // A route keeps at least one stop, and keeps all half of the time.
  TruckRoute without_random_stop(TruckRoute route) {
    if (size_of(route.satellites) > 1 && random_.chance(0.5)) {
      route.satellites.erase(route.satellites.begin() + random_.below(size_of(route.satellites)));
    }
    return route;
  }

  std::optional<TruckRoute> with_stop(TruckRoute route, int satellite) {
    std::erase(route.satellites, satellite);
    route.satellites.insert(route.satellites.begin() + random_.between(0, size_of(route.satellites)),
                            satellite);
    return with_depot(std::move(route));
  }

  // Mostly the cheapest depot, now and then any. Nothing if the route cannot be driven from there.
  std::optional<TruckRoute> with_depot(TruckRoute route) {
    if (draft_.commodities().are_by_depot())
      return leads_of(network_, route) ? std::optional(std::move(route)) : std::nullopt;
    const bool takes_any = random_.below(4) == 0;
    const int first = takes_any ? random_.below(network_.depot_count()) : 0;
    const int end = takes_any ? first + 1 : network_.depot_count();
    std::optional<TruckRoute> best;
    for (route.depot = first; route.depot < end; ++route.depot) {
      draft_.count_work(30);
      if (best && cost_of(network_, route) >= cost_of(network_, *best)) continue;
      if (leads_of(network_, route)) best = route;
    }
    return best;
  }

  void add_truck(int satellite) {
    if (const auto route = approach_to(satellite))
      seating_.attract_vans(draft_.open_truck(*route), penalties_);
  }

  void remove_truck(int truck) {
    seating_.evict_vans(truck, penalties_);
    draft_.close_truck(truck);
  }

  void replace(int truck, const std::optional<TruckRoute>& route) {
    const TruckRoute& old = draft_.trucks()[truck].route;
    if (!route || (route->depot == old.depot && route->satellites == old.satellites)) return;
    const int successor = draft_.open_truck(*route);
    remove_truck(truck);
    seating_.attract_vans(successor, penalties_);
  }

  void merge(int truck, int other) {
    if (truck == other) return;
    TruckRoute route = draft_.trucks()[truck].route;
    for (const int satellite : draft_.trucks()[other].route.satellites) {
      if (draft_.trucks()[truck].lead_at(satellite) == forever) route.satellites.push_back(satellite);
    }
    const auto merged = with_depot(std::move(route));
    if (!merged) return;
    const int successor = draft_.open_truck(*merged);
    remove_truck(truck);
    remove_truck(other);
    seating_.attract_vans(successor, penalties_);
  }

  // The cheapest route that can be driven with one more stop.
  std::optional<TruckRoute> with_cheapest_stop(const TruckRoute& route, int satellite) {
    if (std::ranges::find(route.satellites, satellite) != route.satellites.end()) return with_depot(route);
    std::optional<TruckRoute> best;
    for (int position = 0; position <= size_of(route.satellites); ++position) {
      TruckRoute longer = route;
      longer.satellites.insert(longer.satellites.begin() + position, satellite);
      draft_.count_work(100);
      const auto driven = with_depot(std::move(longer));
      if (driven && (!best || cost_of(network_, *driven) < cost_of(network_, *best))) best = driven;
    }
    return best;
  }

  // Trucks that stop at the satellite skip it, go to another instead, or go to both: all of them, or one of
  // each commodity. All new trucks are there before any van moves.
  void change_satellite(int satellite) {
    const int other = satellite_near(satellite);
    const int kind = other == satellite ? 0 : random_.below(4);
    const bool closes = kind < 3;
    const bool opens = kind > 0;
    const bool takes_all = closes && random_.chance(0.5);
    std::vector<int> old_trucks;
    for (int commodity = 0; commodity < draft_.commodities().count(); ++commodity) {
      const std::vector<Draft::Call>& calls = draft_.pool(commodity, satellite).calls;
      if (takes_all) {
        for (const Draft::Call& call : calls) old_trucks.push_back(call.truck);
      } else if (!calls.empty()) {
        old_trucks.push_back(calls[random_.below(size_of(calls))].truck);
      }
    }
    std::vector<int> successors;
    for (const int truck : old_trucks) {
      TruckRoute route = draft_.trucks()[truck].route;
      if (closes) std::erase(route.satellites, satellite);
      if (!opens && route.satellites.empty()) continue;
      const auto successor = opens ? with_cheapest_stop(route, other) : with_depot(route);
      if (successor) successors.push_back(draft_.open_truck(*successor));
    }
    for (const int truck : old_trucks) remove_truck(truck);
    for (const int truck : successors) seating_.attract_vans(truck, penalties_);
  }

  const Network& network_;
  const Atlas& atlas_;
  Draft& draft_;
  const Penalties& penalties_;
  Random& random_;
  Seating seating_;
  int commodity_ = 0;  // of the truck that the move starts from
};

}  // namespace

void change_fleet(const Atlas& atlas, Draft& draft, const Penalties& penalties, Random& random) {
  FleetMove(atlas, draft, penalties, random).apply();
}

}  // namespace echelon::routing
