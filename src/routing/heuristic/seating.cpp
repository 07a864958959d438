#include "routing/heuristic/seating.hpp"

#include <algorithm>
#include <limits>

namespace echelon::routing {
namespace {

constexpr double impossible = std::numeric_limits<double>::infinity();

bool relies_on(const Draft::Van& van, int truck) {
  return std::ranges::find(van.lots, truck, &Draft::Lot::truck) != van.lots.end();
}

bool can_reroute(const Draft& draft, int truck, const TruckRoute& route) {
  draft.count_work(100 + size_of(draft.vans()));
  if (cost_of(draft.network(), route) > draft.trucks()[truck].cost) return false;
  const auto leads = leads_of(draft.network(), route);
  return leads && std::all_of(draft.vans().begin(), draft.vans().end(), [&](const Draft::Van& van) {
           if (!relies_on(van, truck)) return true;
           const auto stop = std::ranges::find(route.satellites, van.satellite);
           return (*leads)[stop - route.satellites.begin()] <= van.max_lead[route.role];
         });
}

}  // namespace

void Seating::reseat_changed_vans(const Penalties& penalties) {
  for (int entry = 0; entry < size_of(draft_.changed_vans()); ++entry) {
    const int van = draft_.changed_vans()[entry];
    if (!draft_.vans()[van].is_used()) continue;
    forget_best(0);
    try_satellites(van, {penalties.truck});
    take_best();
  }
}

void Seating::repack_changed_trucks() {
  for (int entry = 0; entry < size_of(draft_.changed_trucks()); ++entry) {
    const int truck = draft_.changed_trucks()[entry];
    while (draft_.trucks()[truck].load > network_.truck_capacity() && relieve(truck)) {
    }
  }
}

void Seating::evict_vans(int truck, const Penalties& penalties) {
  for (int van = 0; van < size_of(draft_.vans()); ++van) {
    while (relies_on(draft_.vans()[van], truck)) {
      forget_best(impossible);
      try_satellites(van, {penalties.truck, truck});
      take_best();
      if (best_.van < 0) drop_lot(van, truck);
    }
  }
}

void Seating::attract_vans(int truck, const Penalties& penalties) {
  const Terms terms{penalties.truck, no_truck, truck};
  for (int moves = 0; moves < draft_.van_count(); ++moves) {
    forget_best(0);
    for (int van = 0; van < size_of(draft_.vans()); ++van) {
      if (!draft_.vans()[van].is_used()) continue;
      const double gain = greatest_gain(draft_.vans()[van], terms);
      for (const int satellite : draft_.trucks()[truck].route.satellites)
        try_satellite(van, satellite, gain, terms);
    }
    if (best_.van < 0) return;
    take_best();
  }
}

void Seating::forget_best(double price) {
  best_.price = price;
  best_.van = -1;
}

void Seating::take_best() {
  if (best_.van >= 0) draft_.seat(best_.van, best_.satellite, best_.trucks);
}

// No choice of trucks saves more.
double Seating::greatest_gain(const Draft::Van& van, const Terms& terms) const {
  double gain = 0;
  for (const Draft::Lot& lot : van.lots) {
    const Draft::Truck& giver = draft_.trucks()[lot.truck];
    gain -= terms.overload_price * static_cast<double>(draft_.overload_change(lot.truck, -lot.load).ticks());
    if (giver.lot_count == 1) gain += static_cast<double>(giver.cost.ticks());
  }
  draft_.count_work(std::int64_t{4} * size_of(van.lots));
  return gain;
}

void Seating::try_satellites(int van, const Terms& terms) {
  const Draft::Van& seated = draft_.vans()[van];
  const double gain = greatest_gain(seated, terms);
  const int commodity = seated.lots.empty() ? -1 : draft_.trucks()[seated.lots.front().truck].commodity;
  draft_.count_work(network_.satellite_count());
  for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
    if (commodity < 0 ? draft_.is_open(satellite) : !draft_.pool(commodity, satellite).calls.empty())
      try_satellite(van, satellite, gain, terms);
  }
}

// Replaces the best seat if the van has a better one at this satellite.
void Seating::try_satellite(int van, int satellite, double gain, const Terms& terms) {
  const Draft::Van& seated = draft_.vans()[van];
  const auto ends = [&](int at) {
    const int base = network_.satellite_vertex(at);
    return network_.cost(base, seated.visits.front().customer) +
           network_.cost(seated.visits.back().customer, base);
  };
  draft_.count_work(6);
  auto price = static_cast<double>((ends(satellite) - ends(seated.satellite)).ticks());
  if (draft_.has_tariff())
    price +=
        draft_.transfer_price(seated.freight.delivery, seated.satellite, satellite, terms.overload_price);
  if (price - gain >= best_.price) return;
  price += choose_trucks(van, satellite, terms);
  for (int lot = 0; lot < size_of(chosen_); ++lot)
    added_[chosen_[lot]] = added_[seated.lots[lot].truck] = Load();
  if (price >= best_.price) return;
  if (terms.wanted != no_truck && std::ranges::find(chosen_, terms.wanted) == chosen_.end()) return;
  best_.price = price;
  best_.van = van;
  best_.satellite = satellite;
  best_.trucks = chosen_;
}

// Chooses for one lot after the other, and returns the price. Pickups get the time that deliveries leave.
double Seating::choose_trucks(int van, int satellite, const Terms& terms) {
  const Draft::Van& seated = draft_.vans()[van];
  chosen_.clear();
  added_.resize(draft_.trucks().size());
  const auto drive_from_there = [&]() -> const VanRoute& {
    moved_.satellite = satellite;
    moved_.customers.clear();
    for (const Draft::Visit& visit : seated.visits) moved_.customers.push_back(visit.customer);
    draft_.count_work(std::int64_t{5} * size_of(seated.visits));
    return moved_;
  };
  ByRole<Time> max_lead = seated.max_lead;
  if (satellite != seated.satellite)
    max_lead.delivery =
        latest_departure(network_, drive_from_there(), network_.van_deadline(satellite)).value_or(-forever);
  Time ready = network_.satellite_service(satellite);
  if (ready > max_lead.delivery) return impossible;
  double price = 0;
  for (const Draft::Lot& lot : seated.lots) {
    if (lot.role == TruckRole::pickup && has_leads(network_, lot.role))
      max_lead.pickup =
          network_.van_deadline(satellite) - earliest_return(network_, drive_from_there(), ready);
    price += choose_truck(lot, satellite, max_lead[lot.role], terms);
    if (price == impossible) break;
    if (lot.role == TruckRole::delivery)
      ready = std::max(ready, draft_.trucks()[chosen_.back()].lead_at(satellite));
  }
  return price;
}

// Among equal prices the lot stays where it is, or else takes the wanted truck.
double Seating::choose_truck(const Draft::Lot& lot, int satellite, Time max_lead, const Terms& terms) {
  const Draft::Truck& giver = draft_.trucks()[lot.truck];
  const auto overload_change = [&](int truck, Load load) {
    return draft_.overload_change(truck, added_[truck] + load) - draft_.overload_change(truck, added_[truck]);
  };
  const Load relief = overload_change(lot.truck, -lot.load);
  const std::vector<Draft::Call>& calls = draft_.pool(giver.commodity, satellite).calls;
  draft_.count_work(10 + std::int64_t{6} * size_of(calls));
  double least = impossible;
  int best = no_truck;
  for (const Draft::Call& call : calls) {
    if (call.lead > max_lead || call.truck == terms.banned) continue;
    double price = 0;
    if (call.truck != lot.truck) {
      price = terms.overload_price *
              static_cast<double>((relief + overload_change(call.truck, lot.load)).ticks());
      if (giver.lot_count == 1 && draft_.trucks()[call.truck].lot_count > 0)
        price -= static_cast<double>(giver.cost.ticks());
    }
    const bool wins_tie = call.truck == lot.truck || (call.truck == terms.wanted && best != lot.truck);
    if (price < least || (price == least && wins_tie)) {
      least = price;
      best = call.truck;
    }
  }
  if (best == no_truck) return impossible;
  chosen_.push_back(best);
  added_[lot.truck] -= lot.load;
  added_[best] += lot.load;
  return least;
}

// The customers of the van's first lot on the truck become absent.
void Seating::drop_lot(int van, int truck) {
  const Draft::Van& seated = draft_.vans()[van];
  const Draft::Lot& lot = *std::ranges::find(seated.lots, truck, &Draft::Lot::truck);
  std::vector<int> customers;
  for (int visit = lot.first; visit < lot.end; ++visit) {
    if (seated.visits[visit].trucks[lot.role] == truck) customers.push_back(seated.visits[visit].customer);
  }
  draft_.remove(van, customers);
}

// Makes the move or swap that relieves the truck most. Returns whether there was one.
bool Seating::relieve(int truck) {
  const std::vector<Draft::Van>& vans = draft_.vans();
  const std::vector<Draft::Truck>& trucks = draft_.trucks();
  const TruckRole role = trucks[truck].route.role;
  const auto has_room = [&](int other) {
    return trucks[other].commodity == trucks[truck].commodity &&
           trucks[other].load < network_.truck_capacity();
  };
  const auto can_take = [&](int taker, int van) {
    return trucks[taker].lead_at(vans[van].satellite) <= vans[van].max_lead[role];
  };
  aboard_.clear();
  for (int van = 0; van < size_of(vans); ++van) {
    for (int lot = 0; lot < size_of(vans[van].lots); ++lot) {
      if (vans[van].lots[lot].truck == truck) aboard_.push_back({van, lot});
    }
    draft_.count_work(2 + std::int64_t{3} * size_of(vans[van].lots));
  }

  Load best;
  Place leaving;
  Place coming;
  int partner = no_truck;
  const auto consider = [&](int other, Place in_return) {
    const Load returned = in_return.van < 0 ? Load() : vans[in_return.van].lots[in_return.lot].load;
    draft_.count_work(std::int64_t{4} * size_of(aboard_));
    for (const Place& place : aboard_) {
      const Load moved = vans[place.van].lots[place.lot].load - returned;
      const Load change = draft_.overload_change(truck, -moved) + draft_.overload_change(other, moved);
      if (change >= best || !can_take(other, place.van)) continue;
      best = change;
      leaving = place;
      coming = in_return;
      partner = other;
    }
  };
  for (int other = 0; other < size_of(trucks); ++other) {
    if (has_room(other)) consider(other, {});
  }
  for (int van = 0; van < size_of(vans); ++van) {
    for (int lot = 0; lot < size_of(vans[van].lots); ++lot) {
      const int other = vans[van].lots[lot].truck;
      if (has_room(other) && can_take(truck, van)) consider(other, {van, lot});
    }
  }
  if (leaving.van < 0) return false;
  draft_.move_lot(leaving.van, leaving.lot, partner);
  if (coming.van >= 0) draft_.move_lot(coming.van, coming.lot, truck);
  return true;
}

void trim_changed_trucks(Draft& draft) {
  for (int entry = 0; entry < size_of(draft.changed_trucks()); ++entry) {
    const int index = draft.changed_trucks()[entry];
    const Draft::Truck& truck = draft.trucks()[index];
    if (truck.is_used() && truck.lot_count == 0) draft.close_truck(index);
    for (int stop = size_of(truck.stops) - 1; stop >= 0 && size_of(truck.stops) > 1; --stop) {
      if (truck.stops[stop].lot_count > 0) continue;
      TruckRoute shorter = truck.route;
      shorter.satellites.erase(shorter.satellites.begin() + stop);
      if (can_reroute(draft, index, shorter)) draft.reroute(index, shorter);
    }
  }
}

}  // namespace echelon::routing
