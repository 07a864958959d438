#include "routing/heuristic/seating.hpp"

#include <algorithm>
#include <limits>
#include <vector>

namespace echelon::routing {
namespace {

struct Seat {
  double price = 0;  // compared with the present seat, in ticks
  int van = -1;
  int satellite = 0;
  int truck = 0;
};

// How much the overload grows when load moves from one truck to another.
Load overload_change(const Draft& draft, int from, int to, Load load) {
  const Load capacity = draft.network().truck_capacity();
  const Load giver = draft.trucks()[from].load;
  const Load taker = draft.trucks()[to].load;
  return excess(giver - load, capacity) - excess(giver, capacity) + excess(taker + load, capacity) -
         excess(taker, capacity);
}

// Replaces `best` if the van has a better seat on this truck.
void try_truck(const Draft& draft, int index, int truck, const Penalties& penalties, Seat& best) {
  const Network& network = draft.network();
  const Draft::Van& van = draft.vans()[index];
  const Draft::Truck& taker = draft.trucks()[truck];
  const auto ends = [&](int satellite) {
    const int base = network.satellite_vertex(satellite);
    return network.cost(base, van.visits.front().customer) + network.cost(van.visits.back().customer, base);
  };
  double price = 0;
  if (truck != van.truck) {
    const Draft::Truck& giver = draft.trucks()[van.truck];
    price = penalties.truck * static_cast<double>(overload_change(draft, van.truck, truck, van.load).ticks());
    if (giver.van_count == 1 && taker.van_count > 0) price -= static_cast<double>(giver.cost.ticks());
  }
  draft.count_work(8);
  for (int stop = 0; stop < size_of(taker.ready); ++stop) {
    const int satellite = taker.route.satellites[stop];
    const double total = price + static_cast<double>((ends(satellite) - ends(van.satellite)).ticks());
    if (total >= best.price) continue;
    const Time departure =
        satellite == van.satellite ? van.latest_departure : draft.latest_departure_from(index, satellite);
    if (taker.ready[stop] <= departure) best = {total, index, satellite, truck};
  }
}

// Makes the move or swap that relieves the truck most. Returns whether there was one.
bool relieve(Draft& draft, int truck, std::vector<int>& aboard) {
  const std::vector<Draft::Van>& vans = draft.vans();
  const std::vector<Draft::Truck>& trucks = draft.trucks();
  const Load capacity = draft.network().truck_capacity();
  aboard.clear();
  for (int van = 0; van < size_of(vans); ++van) {
    if (vans[van].truck == truck) aboard.push_back(van);
  }
  draft.count_work(std::int64_t{5} * size_of(vans));

  Load best;
  int leaving = -1;
  int coming = -1;
  int partner = -1;
  const auto consider = [&](int other, int in_return) {
    const Load returned = in_return < 0 ? Load() : vans[in_return].load;
    draft.count_work(std::int64_t{4} * size_of(aboard));
    for (const int van : aboard) {
      const Load change = overload_change(draft, truck, other, vans[van].load - returned);
      if (change >= best || trucks[other].ready_at(vans[van].satellite) > vans[van].latest_departure)
        continue;
      best = change;
      leaving = van;
      coming = in_return;
      partner = other;
    }
  };
  for (int other = 0; other < size_of(trucks); ++other) {
    if (trucks[other].is_used() && trucks[other].load < capacity) consider(other, -1);
  }
  for (int van = 0; van < size_of(vans); ++van) {
    if (!vans[van].is_used() || trucks[vans[van].truck].load >= capacity) continue;
    if (trucks[truck].ready_at(vans[van].satellite) <= vans[van].latest_departure)
      consider(vans[van].truck, van);
  }
  if (leaving < 0) return false;
  draft.seat(leaving, vans[leaving].satellite, partner);
  if (coming >= 0) draft.seat(coming, vans[coming].satellite, truck);
  return true;
}

bool can_skip_stop(const Draft& draft, int truck, const TruckRoute& shorter, int skipped) {
  draft.count_work(100 + size_of(draft.vans()));
  for (const Draft::Van& van : draft.vans()) {
    if (van.truck == truck && van.satellite == skipped) return false;
  }
  const auto ready = ready_times(draft.network(), shorter);
  if (!ready || cost_of(draft.network(), shorter) > draft.trucks()[truck].cost) return false;
  const Draft::Truck rerouted{shorter, *ready, {}, {}, 0};
  return std::all_of(draft.vans().begin(), draft.vans().end(), [&](const Draft::Van& van) {
    return van.truck != truck || rerouted.ready_at(van.satellite) <= van.latest_departure;
  });
}

}  // namespace

void reseat_changed_vans(Draft& draft, const Penalties& penalties) {
  for (int entry = 0; entry < size_of(draft.changed_vans()); ++entry) {
    const int van = draft.changed_vans()[entry];
    if (!draft.vans()[van].is_used()) continue;
    Seat best;
    for (int truck = 0; truck < size_of(draft.trucks()); ++truck)
      try_truck(draft, van, truck, penalties, best);
    if (best.van >= 0) draft.seat(van, best.satellite, best.truck);
  }
}

void repack_changed_trucks(Draft& draft) {
  std::vector<int> aboard;
  for (int entry = 0; entry < size_of(draft.changed_trucks()); ++entry) {
    const int truck = draft.changed_trucks()[entry];
    while (draft.trucks()[truck].load > draft.network().truck_capacity() && relieve(draft, truck, aboard)) {
    }
  }
}

void evict(Draft& draft, int van, const Penalties& penalties) {
  Seat best{std::numeric_limits<double>::infinity()};
  for (int truck = 0; truck < size_of(draft.trucks()); ++truck) {
    if (truck != draft.vans()[van].truck) try_truck(draft, van, truck, penalties, best);
  }
  if (best.van < 0) {
    draft.dissolve(van);
  } else {
    draft.seat(van, best.satellite, best.truck);
  }
}

void attract_vans(Draft& draft, int truck, const Penalties& penalties) {
  while (true) {
    Seat best;
    for (int van = 0; van < size_of(draft.vans()); ++van) {
      if (draft.vans()[van].is_used()) try_truck(draft, van, truck, penalties, best);
    }
    if (best.van < 0) return;
    draft.seat(best.van, best.satellite, truck);
  }
}

void trim_changed_trucks(Draft& draft) {
  for (int entry = 0; entry < size_of(draft.changed_trucks()); ++entry) {
    const int index = draft.changed_trucks()[entry];
    const Draft::Truck& truck = draft.trucks()[index];
    if (truck.is_used() && truck.van_count == 0) draft.close_truck(index);
    for (int stop = size_of(truck.ready) - 1; stop >= 0 && size_of(truck.ready) > 1; --stop) {
      TruckRoute shorter = truck.route;
      shorter.satellites.erase(shorter.satellites.begin() + stop);
      if (can_skip_stop(draft, index, shorter, truck.route.satellites[stop])) draft.reroute(index, shorter);
    }
  }
}

}  // namespace echelon::routing
