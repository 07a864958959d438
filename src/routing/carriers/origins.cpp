#include "routing/carriers/origins.hpp"

#include <algorithm>

namespace echelon::routing::carriers {
namespace {

constexpr Fare impossible{.is_possible = false};

Fare fare_of(int truck, const Prices& prices) {
  return {static_cast<Stop>(truck), truck < size_of(prices.truck_units) ? prices.truck_units[truck] : 0};
}

// Comparing the price per unit last keeps customers of no weight on the same truck as the others.
void keep_cheaper(Fare& best, const Fare& other, int units) {
  if (!best.is_possible ||
      std::pair(other.of(units), other.per_unit) < std::pair(best.of(units), best.per_unit))
    best = other;
}

void offer_deliveries(int truck, const Formulation& formulation, const Roster& roster, const Prices& prices,
                      std::vector<Fare>& fares) {
  std::vector<Fare> offers(fares.size(), fare_of(truck, prices));
  for (const Prices::Carriage& carriage : prices.carriages) {
    if (carriage.truck == truck) offers[carriage.customer].lump += carriage.price;
  }
  for (int customer = 0; customer < size_of(fares); ++customer) {
    if (roster.stream_of(TruckRole::delivery, customer) == roster[truck].stream)
      keep_cheaper(fares[customer], offers[customer], formulation.units(customer).delivery);
  }
}

}  // namespace

Terminus terminus_at(int satellite, const Formulation& formulation, const Roster& roster,
                     std::span<const int> trucks, const Prices& prices) {
  ByRole<std::vector<std::vector<int>>> arriving;  // by level
  for (const TruckRole role : roles) arriving[role].resize(formulation.levels().top(role, satellite) + 1);
  for (const int truck : trucks) {
    const int level = roster[truck].level[satellite];
    if (level != no_visit) arriving[roster.role(truck)][level].push_back(truck);
  }

  Terminus terminus{satellite, {}, {}};
  std::vector<Fare> fares;
  for (int customer = 0; customer < formulation.customer_count(); ++customer)
    fares.push_back(roster.stream_of(TruckRole::delivery, customer) ? impossible : Fare());
  for (int level = 0; level < size_of(arriving.delivery); ++level) {
    for (const int truck : arriving.delivery[level])
      offer_deliveries(truck, formulation, roster, prices, fares);
    const bool is_new = terminus.origins.empty() ? std::ranges::any_of(fares, &Fare::is_possible)
                                                 : fares != terminus.origins.back().fares;
    if (is_new) terminus.origins.push_back({level, fares});
  }

  Fare pickup = impossible;
  for (const std::vector<int>& at_level : arriving.pickup) {
    for (const int truck : at_level) keep_cheaper(pickup, fare_of(truck, prices), 1);
    terminus.pickup_fares.push_back(pickup);
  }
  return terminus;
}

Fare handicap(const Origin& first, const Origin& second) {
  Fare most;
  for (int customer = 0; customer < size_of(first.fares); ++customer) {
    const Fare& mine = first.fares[customer];
    const Fare& theirs = second.fares[customer];
    if (!mine.is_possible || !theirs.is_possible) continue;
    most.per_unit = std::max(most.per_unit, mine.per_unit - theirs.per_unit);
    most.lump += std::max<Price>(0, mine.lump - theirs.lump);
  }
  return most;
}

}  // namespace echelon::routing::carriers
