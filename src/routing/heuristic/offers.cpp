#include "routing/heuristic/offers.hpp"

namespace echelon::routing {

Offers::Offers(const Atlas& atlas, Draft& draft)
    : network_(draft.network()), atlas_(atlas), draft_(draft), lists_(network_.satellite_count()) {}

std::span<const Offer> Offers::at(TruckRole role, int satellite, bool may_change_fleet) {
  const int commodity = draft_.commodities().of(role, customer_);
  if (commodity < 0) return {&unneeded_, 1};
  List& list = lists_[satellite][role];
  if (list.turn == turn_) return list.offers;
  list.turn = turn_;
  list.offers.clear();
  const Load load = network_.freight(customer_)[role];
  for (const Draft::Call& call : draft_.pool(commodity, satellite).calls)
    add({overload_price(call.truck, satellite, load), call.lead, call.truck}, list.offers);
  if (!may_change_fleet) return list.offers;

  const std::vector<Approach>& approaches = atlas_.approaches(commodity, satellite);
  const bool is_unbeatable = !list.offers.empty() && !approaches.empty() && list.offers.front().price == 0 &&
                             list.offers.front().lead <= approaches.back().lead;
  if (is_unbeatable) return list.offers;
  for (const Approach& approach : approaches)
    add({static_cast<double>(approach.cost.ticks()), approach.lead, no_truck, false, &approach}, list.offers);
  offer_stops(role, satellite, list.offers);
  return list.offers;
}

void Offers::offer_stops(TruckRole role, int satellite, std::vector<Offer>& offers) const {
  const int commodity = draft_.commodities().of(role, customer_);
  const Load room = network_.truck_capacity() - network_.freight(customer_)[role];
  const int base = network_.satellite_vertex(satellite);
  const bool delivers = role == TruckRole::delivery;
  draft_.count_work(std::int64_t{6} * size_of(draft_.trucks()));
  for (int index = 0; index < size_of(draft_.trucks()); ++index) {
    const Draft::Truck& truck = draft_.trucks()[index];
    if (truck.commodity != commodity || truck.load > room || truck.lead_at(satellite) < forever) continue;
    const int far_stop = delivers ? size_of(truck.stops) - 1 : 0;
    const int far = network_.satellite_vertex(truck.route.satellites[far_stop]);
    const int depot = network_.depot_vertex(truck.route.depot);
    const Time lead = truck.stops[far_stop].lead + outward_time(network_, role, far, base) +
                      network_.satellite_service(satellite);
    if (lead + outward_time(network_, role, base, depot) > network_.horizon()) continue;
    const int from = delivers ? far : depot;
    const int to = delivers ? depot : far;
    const Cost detour = network_.cost(from, base) + network_.cost(base, to) - network_.cost(from, to);
    add({static_cast<double>(detour.ticks()), has_leads(network_, role) ? lead : Time(), index, true},
        offers);
  }
}

// Among equal prices the emptier truck comes first.
void Offers::add(const Offer& offer, std::vector<Offer>& offers) const {
  draft_.count_work(10);
  const auto load = [&](const Offer& any) {
    return any.truck == no_truck ? Load() : draft_.trucks()[any.truck].load;
  };
  const auto place = std::find_if(offers.begin(), offers.end(), [&](const Offer& old) {
    return offer.price < old.price || (offer.price == old.price && load(offer) < load(old));
  });
  if (place != offers.begin() && (place - 1)->lead <= offer.lead) return;
  const auto kept =
      std::find_if(place, offers.end(), [&](const Offer& old) { return old.lead < offer.lead; });
  offers.insert(offers.erase(place, kept), offer);
}

int Offers::accept(const Offer& offer, int satellite) {
  if (offer.approach != nullptr) return draft_.open_truck(offer.approach->route);
  if (offer.adds_stop) {
    TruckRoute route = draft_.trucks()[offer.truck].route;
    std::vector<int>& stops = route.satellites;
    stops.insert(route.role == TruckRole::delivery ? stops.end() : stops.begin(), satellite);
    draft_.reroute(offer.truck, route);
  }
  return offer.truck;
}

}  // namespace echelon::routing
