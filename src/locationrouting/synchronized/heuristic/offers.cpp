#include "locationrouting/synchronized/heuristic/offers.hpp"

#include <algorithm>
#include <limits>

#include "routing/heuristic/tariff.hpp"

namespace echelon::locationrouting::synchronized {
namespace {

using routing::excess;
using routing::Network;

// In ticks, so it only decides between equal prices: for trucks that have few other stops, that need not
// wait, and otherwise at random.
constexpr double nudge = 0.01;

// In ticks. While the fleet is held, a change of it costs so much more that it comes before absence only.
constexpr double last_resort = 1e15;

// A new truck or stop never pays for its first customer alone. So in this share of the steps, each is offered
// at a random part of its cost.
constexpr double haggling_chance = 0.2;

// Offers that one customer may try in vain.
constexpr int max_refusals = 8;

}  // namespace

Approaches find_approaches(const Network& network, WorkClock& clock) {
  Approaches approaches(network.satellite_count());
  const auto add = [&](const routing::TruckRoute& route, int satellite) {
    if (!is_drivable(network, route)) return;
    const auto stop = std::ranges::find(route.satellites, satellite) - route.satellites.begin();
    const Time lead = leads_of(network, route).value()[stop] - network.satellite_service(satellite);
    approaches[satellite].push_back({route, cost_of(network, route), lead});
  };
  for (int depot = 0; depot < network.depot_count(); ++depot) {
    const std::vector<routing::TruckRoute> fastest = fastest_routes(network, depot, clock);
    for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
      add({depot, {satellite}}, satellite);
      if (fastest[satellite].satellites.size() > 1) add(fastest[satellite], satellite);
    }
    clock.tick(std::int64_t{200} * network.satellite_count());
  }
  return approaches;
}

Offers::Offers(const Approaches& approaches, Draft& draft, Random& random)
    : network_(draft.network()),
      approaches_(approaches),
      draft_(draft),
      random_(random),
      lists_(approaches.size()) {}

void Offers::set_terms(double overload_price, bool holds_fleet) {
  overload_price_ = overload_price;
  holds_fleet_ = holds_fleet;
  is_haggling_ = !holds_fleet && overload_price < last_resort && random_.chance(haggling_chance);
}

void Offers::turn_to(int customer) {
  customer_ = customer;
  for (const int satellite : listed_) {
    lists_[satellite].offers.clear();
    lists_[satellite].has_stops = lists_[satellite].has_extensions = false;
  }
  listed_.clear();
  refusals_.clear();
}

double Offers::asked_for(Cost cost) {
  return static_cast<double>(cost.ticks()) * (is_haggling_ ? random_.uniform() : 1);
}

double Offers::load_price(Load truck_room, int depot) const {
  const auto overload = [&](Load room) { return excess(network_.demand(customer_), std::max(room, Load())); };
  return overload_price_ *
         static_cast<double>((overload(truck_room) + overload(draft_.depot_room(depot))).ticks());
}

// If the truck takes the customer's demand and comes to the satellite after this many of its stops.
std::optional<Time> Offers::ready_at(int truck, int stop, int satellite) {
  const Draft::Truck& carrier = draft_.trucks()[truck];
  const int depot = carrier.route.depot;
  const Time release = network_.release(customer_, depot);
  draft_.count_work(30);
  if (carrier.dispatch > network_.last_dispatch(customer_, depot)) return std::nullopt;
  if (release > carrier.dispatch && !draft_.can_delay(truck, release)) return std::nullopt;
  Time now = std::max(release, carrier.dispatch);
  int at = network_.depot_vertex(depot);
  for (int earlier = 0; earlier < stop; ++earlier) {
    const int passed = carrier.route.satellites[earlier];
    now += network_.time(at, network_.satellite_vertex(passed)) + network_.satellite_service(passed);
    now = std::max(now, carrier.stops[earlier].departure);
    at = network_.satellite_vertex(passed);
  }
  return now + network_.time(at, network_.satellite_vertex(satellite)) + network_.handover_time(satellite);
}

void Offers::list_stops(int satellite) {
  lists_[satellite].has_stops = true;
  listed_.push_back(satellite);
  draft_.count_work(10 + 5 * size_of(draft_.trucks()));
  for (int index = 0; index < size_of(draft_.trucks()); ++index) {
    const Draft::Truck& truck = draft_.trucks()[index];
    const int stop = truck.stop_at(satellite);
    const std::optional<Time> ready = stop < 0 ? std::nullopt : ready_at(index, stop, satellite);
    if (!ready) continue;
    const bool waits = network_.release(customer_, truck.route.depot) > truck.dispatch;
    const double price = load_price(draft_.truck_room(index), truck.route.depot) +
                         nudge * (size_of(truck.stops) + (waits ? 1 : 0) + 3 * random_.uniform());
    lists_[satellite].offers.push_back(
        {Offer::Kind::stop, index, 0, price,
         std::max(*ready, truck.stops[stop].arrival + network_.handover_time(satellite))});
  }
}

// Only of trucks that have room.
void Offers::list_new_stops(int satellite) {
  if (network_.satellite_service(satellite) > network_.max_wait().value_or(routing::end_of_time)) return;
  const int added = network_.satellite_vertex(satellite);
  draft_.count_work(10 + 5 * size_of(draft_.trucks()));
  for (int index = 0; index < size_of(draft_.trucks()); ++index) {
    const Draft::Truck& truck = draft_.trucks()[index];
    if (!truck.is_used() || draft_.truck_room(index) < network_.demand(customer_) ||
        truck.stop_at(satellite) >= 0)
      continue;
    const double load = load_price(draft_.truck_room(index), truck.route.depot);
    const int depot = network_.depot_vertex(truck.route.depot);
    const int stops = size_of(truck.stops);
    for (int position = 0; position <= stops; ++position) {
      const int before =
          position == 0 ? depot : network_.satellite_vertex(truck.route.satellites[position - 1]);
      const int after =
          position == stops ? depot : network_.satellite_vertex(truck.route.satellites[position]);
      if (!network_.has_road(before, added) || !network_.has_road(added, after)) continue;
      const std::optional<Time> ready = ready_at(index, position, satellite);
      if (!ready) break;
      const Cost detour =
          network_.cost(before, added) + network_.cost(added, after) - network_.cost(before, after);
      lists_[satellite].offers.push_back(
          {Offer::Kind::new_stop, index, position, load + asked_for(detour), *ready});
    }
  }
}

void Offers::list_new_trucks(int satellite) {
  if (network_.demand(customer_) > network_.truck_capacity()) return;
  draft_.count_work(std::int64_t{20} * size_of(approaches_[satellite]));
  for (int index = 0; index < size_of(approaches_[satellite]); ++index) {
    const routing::Approach& approach = approaches_[satellite][index];
    const int depot = approach.route.depot;
    const Time dispatch = std::max(network_.first_truck_departure(depot), network_.release(customer_, depot));
    if (dispatch > network_.last_dispatch(customer_, depot)) continue;
    Cost cost = approach.cost + draft_.depot_opening(depot);
    for (const int passed : approach.route.satellites) {
      if (passed != satellite) cost += draft_.satellite_opening(passed);
    }
    lists_[satellite].offers.push_back({Offer::Kind::new_truck, index, 0,
                                        asked_for(cost) + load_price(network_.truck_capacity(), depot),
                                        dispatch + approach.lead + network_.handover_time(satellite)});
  }
}

bool Offers::is_refused(int satellite, int van, const Offer& offer) const {
  return std::ranges::any_of(refusals_, [&](const Refusal& old) {
    return old.satellite == satellite && old.van == van && old.offer.kind == offer.kind &&
           old.offer.index == offer.index && old.offer.position == offer.position;
  });
}

std::optional<Offer> Offers::best(int satellite, int van, Time departure, Time latest, double limit) {
  if (size_of(refusals_) >= max_refusals) return std::nullopt;
  List& list = lists_[satellite];
  std::optional<Offer> best;
  bool is_free = false;
  const auto look = [&](int first) {
    draft_.count_work(10 + 5 * (size_of(list.offers) - first));
    for (int index = first; index < size_of(list.offers); ++index) {
      Offer offer = list.offers[index];
      if (offer.ready > latest || is_refused(satellite, van, offer)) continue;
      if (offer.ready > departure) offer.price += 2 * nudge;
      if (offer.kind != Offer::Kind::stop && holds_fleet_) offer.price += last_resort;
      is_free = is_free || offer.price < 1;
      if (offer.price >= limit) continue;
      limit = offer.price;
      best = offer;
    }
  };
  if (!list.has_stops) list_stops(satellite);
  look(0);
  if (list.has_extensions || is_free || (holds_fleet_ && limit < last_resort)) return best;
  list.has_extensions = true;
  const int first = size_of(list.offers);
  list_new_stops(satellite);
  list_new_trucks(satellite);
  look(first);
  return best;
}

bool Offers::accept(const Offer& offer, int van) {
  const int satellite = draft_.vans()[draft_.van_of(customer_)].satellite;
  if (offer.kind == Offer::Kind::new_truck) {
    const int truck = draft_.open_truck(approaches_[satellite][offer.index].route);
    if (draft_.tie(customer_, truck)) return true;
    draft_.close_truck(truck);
  } else if (offer.kind == Offer::Kind::new_stop
                 ? draft_.tie_to_new_stop(customer_, offer.index, offer.position)
                 : draft_.tie(customer_, offer.index)) {
    return true;
  }
  refusals_.push_back({satellite, van, offer});
  return false;
}

bool Offers::supply(int customer) {
  turn_to(customer);
  const int index = draft_.van_of(customer);
  const Draft::Van& van = draft_.vans()[index];
  const double limit = holds_fleet_ ? last_resort / 2 : std::numeric_limits<double>::infinity();
  while (const auto offer = best(van.satellite, index, van.departure, van.latest, limit)) {
    if (accept(*offer, index)) return true;
  }
  return false;
}

}  // namespace echelon::locationrouting::synchronized
