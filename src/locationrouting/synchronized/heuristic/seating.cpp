#include "locationrouting/synchronized/heuristic/seating.hpp"

#include <algorithm>
#include <limits>

#include "base/errors.hpp"

namespace echelon::locationrouting::synchronized {
namespace {

// A move may pass overload on instead of ending it, so there is a limit to their number.
constexpr int repacking_rounds = 6;

constexpr double infinite = std::numeric_limits<double>::infinity();

}  // namespace

void Seating::find_served_satellites() {
  served_.clear();
  for (const Draft::Truck& truck : draft_.trucks()) {
    for (const int satellite : truck.route.satellites) {
      if (std::ranges::find(served_, satellite) == served_.end()) served_.push_back(satellite);
    }
  }
  draft_.count_work(std::int64_t{15} * size_of(draft_.trucks()));
}

// The van's load that would find no room on the trucks of the satellite. Room at a depot counts for each of
// its trucks, which errs on the hopeful side.
Load Seating::shortage(int van, int satellite) const {
  Load lacking = draft_.vans()[van].load;
  draft_.count_work(std::int64_t{10} * size_of(draft_.trucks()));
  for (int index = 0; index < size_of(draft_.trucks()) && lacking > Load(); ++index) {
    const Draft::Truck& truck = draft_.trucks()[index];
    if (truck.stop_at(satellite) < 0) continue;
    Load room = std::min(draft_.truck_room(index), draft_.depot_room(truck.route.depot));
    for (const Vehicles::Visit& visit : draft_.vans()[van].visits) {
      if (draft_.truck_of(visit.customer) == index) room += network_.demand(visit.customer);
    }
    lacking -= std::max(room, Load());
  }
  return std::max(lacking, Load());
}

Seating::Choice Seating::choose(int van) const {
  const Draft::Van& route = draft_.vans()[van];
  Choice best{-1, infinite, 0};
  double second = infinite;
  draft_.count_work(std::int64_t{10} * size_of(served_));
  for (const int satellite : served_) {
    const int base = network_.satellite_vertex(satellite);
    const Cost ends = network_.cost(base, route.visits.front().customer) +
                      network_.cost(route.visits.back().customer, base);
    auto price = static_cast<double>(ends.ticks()) - (satellite == route.satellite ? 0.5 : 0);
    if (price >= second || draft_.latest_from(van, satellite) < network_.first_van_departure(satellite))
      continue;
    price += offers_.overload_price() * static_cast<double>(shortage(van, satellite).ticks());
    second = std::min(second, std::max(price, best.price));
    if (price < best.price) best = {satellite, price, 0};
  }
  best.regret = second == infinite ? infinite : second - best.price;
  return best;
}

void Seating::settle(int van, int satellite) {
  draft_.move_van(van, satellite);
  stranded_.clear();
  for (const Vehicles::Visit& visit : draft_.vans()[van].visits) {
    if (!offers_.supply(visit.customer)) stranded_.push_back(visit.customer);
  }
  if (!stranded_.empty()) draft_.remove(van, stranded_);
}

void Seating::seat(const std::vector<int>& vans) {
  for (const int van : vans) draft_.move_van(van, draft_.vans()[van].satellite);
  draft_.retime();
  find_served_satellites();
  order_.clear();
  for (const int van : vans)
    order_.emplace_back(-choose(van).regret / static_cast<double>(draft_.vans()[van].load.ticks() + 1), van);
  std::ranges::sort(order_);
  for (const auto& entry : order_) {
    const int van = entry.second;
    if (const int satellite = choose(van).satellite; satellite >= 0) {
      settle(van, satellite);
    } else {
      draft_.dissolve(van);
    }
  }
}

void Seating::reseat_changed_vans() {
  find_served_satellites();
  for (int van = 0; van < size_of(draft_.vans()); ++van) {
    if (!draft_.vans()[van].has_changed) continue;
    if (draft_.vans()[van].is_used() && size_of(served_) > 1) {
      const int satellite = choose(van).satellite;
      if (satellite >= 0 && satellite != draft_.vans()[van].satellite) settle(van, satellite);
    }
    draft_.mark_unchanged(van);
  }
}

// For freight from the giver. Between trucks of one depot, its capacity plays no part.
Load Seating::room(int truck, int giver) const {
  const int depot = draft_.trucks()[truck].route.depot;
  if (depot == draft_.trucks()[giver].route.depot) return draft_.truck_room(truck);
  return std::min(draft_.truck_room(truck), draft_.depot_room(depot));
}

// A tie that has just been cut can always be made again, since no time has changed.
bool Seating::transfer(int customer, int truck) {
  const int old = draft_.truck_of(customer);
  draft_.untie(customer);
  if (draft_.tie(customer, truck)) return true;
  if (!draft_.tie(customer, old)) throw InternalError("the heuristic could not restore a tie");
  return false;
}

// If the second fails, the first is taken back as far as time allows.
void Seating::transfer_both(int customer, int truck, int other, int other_truck) {
  const int old = draft_.truck_of(customer);
  if (transfer(customer, truck) && !transfer(other, other_truck)) transfer(customer, old);
}

// The taker gets a demand from the stop, and gives one back or passes one on to a third truck.
bool Seating::relieve_through(int truck, int stop, int taker) {
  const std::vector<int>& offered = draft_.trucks()[truck].stops[stop].customers;
  const Load over = -room(truck, taker);
  const Load free = room(taker, truck);
  if (over <= Load() || free < Load()) return false;
  draft_.count_work(std::int64_t{4} * size_of(offered));
  for (std::size_t index = 0; index < offered.size(); ++index) {
    const Load demand = network_.demand(offered[index]);
    if (demand > Load() && demand <= free && transfer(offered[index], taker)) return true;
  }
  const Draft::Truck& middle = draft_.trucks()[taker];
  for (int place = 0; place < size_of(middle.stops); ++place) {
    draft_.count_work(std::int64_t{5} * size_of(draft_.trucks()));
    for (int third = 0; third < size_of(draft_.trucks()); ++third) {
      if (third == taker || draft_.trucks()[third].stop_at(middle.route.satellites[place]) < 0) continue;
      const Load limit =
          third == truck ? (free > Load() ? network_.truck_capacity() : Load()) : room(third, taker);
      for (const int passed : middle.stops[place].customers) {
        const Load out = network_.demand(passed);
        if (out > limit) continue;
        draft_.count_work(5 + 2 * size_of(offered));
        const auto given = std::ranges::find_if(offered, [&](int customer) {
          const Load in = network_.demand(customer);
          return in - out <= free && in > (third == truck ? out : Load());
        });
        if (given == offered.end()) continue;
        transfer_both(*given, taker, passed, third);
        return true;
      }
    }
  }
  return false;
}

bool Seating::relieve(int truck) {
  const Draft::Truck& full = draft_.trucks()[truck];
  if (!full.is_used() || std::min(draft_.truck_room(truck), draft_.depot_room(full.route.depot)) >= Load())
    return false;
  for (int stop = 0; stop < size_of(full.stops); ++stop) {
    draft_.count_work(std::int64_t{5} * size_of(draft_.trucks()));
    for (int taker = 0; taker < size_of(draft_.trucks()); ++taker) {
      if (taker == truck || draft_.trucks()[taker].stop_at(full.route.satellites[stop]) < 0) continue;
      if (relieve_through(truck, stop, taker)) return true;
    }
  }
  return false;
}

void Seating::repack() {
  for (int round = 0; round < repacking_rounds && draft_.overload() > Load(); ++round) {
    const Load before = draft_.overload();
    for (int truck = 0; truck < size_of(draft_.trucks()); ++truck) relieve(truck);
    if (draft_.overload() >= before) break;
  }
}

void Seating::trim() {
  draft_.count_work(std::int64_t{10} * size_of(draft_.trucks()));
  for (int index = 0; index < size_of(draft_.trucks()); ++index) {
    const Draft::Truck& truck = draft_.trucks()[index];
    const auto is_idle = [](const Vehicles::Stop& stop) { return stop.customers.empty(); };
    if (truck.is_used() && std::ranges::all_of(truck.stops, is_idle)) draft_.close_truck(index);
    for (int stop = size_of(truck.stops) - 1; stop >= 0; --stop) {
      if (!is_idle(truck.stops[stop])) continue;
      routing::TruckRoute shorter = truck.route;
      const int satellite = shorter.satellites[stop];
      shorter.satellites.erase(shorter.satellites.begin() + stop);
      const Cost saved = draft_.satellite_users(satellite) > 1
                             ? Cost()
                             : network_.instance().satellites[satellite].opening_cost;
      if (cost_of(network_, shorter) <= truck.cost + saved) draft_.drop_stop(index, stop);
    }
  }
}

}  // namespace echelon::locationrouting::synchronized
