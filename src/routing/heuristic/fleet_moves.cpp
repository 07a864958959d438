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

class FleetMove {
 public:
  FleetMove(const Atlas& atlas, Draft& draft, const Penalties& penalties, Random& random)
      : network_(draft.network()), atlas_(atlas), draft_(draft), penalties_(penalties), random_(random) {}

  void apply() {
    if (draft_.truck_count() == 0) {
      add_truck(random_.below(network_.satellite_count()));
      return;
    }
    const int truck = random_truck();
    const TruckRoute route = draft_.trucks()[truck].route;
    const int satellite = route.satellites[random_.below(size_of(route.satellites))];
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
    int nearest = random_truck();
    for (int draw = 1; draw < network_.satellite_count() / sample_divisor; ++draw) {
      const int other = random_truck();
      if (gap(other) < gap(nearest)) nearest = other;
    }
    return nearest;
  }

  std::optional<TruckRoute> approach_to(int satellite) {
    const std::vector<Approach>& approaches = atlas_.approaches(satellite);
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
    const bool takes_any = random_.below(4) == 0;
    const int first = takes_any ? random_.below(network_.depot_count()) : 0;
    const int end = takes_any ? first + 1 : network_.depot_count();
    std::optional<TruckRoute> best;
    for (route.depot = first; route.depot < end; ++route.depot) {
      draft_.count_work(30);
      if (best && cost_of(network_, route) >= cost_of(network_, *best)) continue;
      if (ready_times(network_, route)) best = route;
    }
    return best;
  }

  void add_truck(int satellite) {
    if (const auto route = approach_to(satellite))
      attract_vans(draft_, draft_.open_truck(*route), penalties_);
  }

  void remove_truck(int truck) {
    for (int van = 0; van < size_of(draft_.vans()); ++van) {
      if (draft_.vans()[van].truck == truck) evict(draft_, van, penalties_);
    }
    draft_.close_truck(truck);
  }

  void replace(int truck, const std::optional<TruckRoute>& route) {
    const TruckRoute& old = draft_.trucks()[truck].route;
    if (!route || (route->depot == old.depot && route->satellites == old.satellites)) return;
    const int successor = draft_.open_truck(*route);
    remove_truck(truck);
    attract_vans(draft_, successor, penalties_);
  }

  void merge(int truck, int other) {
    if (truck == other) return;
    TruckRoute route = draft_.trucks()[truck].route;
    for (const int satellite : draft_.trucks()[other].route.satellites) {
      if (draft_.trucks()[truck].ready_at(satellite) == forever) route.satellites.push_back(satellite);
    }
    const auto merged = with_depot(std::move(route));
    if (!merged) return;
    const int successor = draft_.open_truck(*merged);
    remove_truck(truck);
    remove_truck(other);
    attract_vans(draft_, successor, penalties_);
  }

  const Network& network_;
  const Atlas& atlas_;
  Draft& draft_;
  const Penalties& penalties_;
  Random& random_;
};

}  // namespace

void change_fleet(const Atlas& atlas, Draft& draft, const Penalties& penalties, Random& random) {
  FleetMove(atlas, draft, penalties, random).apply();
}

}  // namespace echelon::routing
