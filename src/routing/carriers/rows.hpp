// The rows that tell one truck from another.
#pragma once

#include <utility>
#include <vector>

#include "routing/master/row.hpp"

namespace echelon::routing::carriers {

// The units that the vans take from one truck, or hand to it, and some assets, sum to at most zero. With the
// truck's own capacity as the only asset, this is the load synchronization constraint of both papers.
class TruckLoadRow : public Row {
 public:
  TruckLoadRow(const Formulation& formulation, int truck, std::vector<int> assets)
      : Row(at_most(0), std::move(assets)), formulation_(formulation), truck_(truck) {}

  [[nodiscard]] int van_coefficient(const RouteView& route) const override {
    if (route.carriers.back() == truck_) return route.units.pickup;
    int units = 0;
    for (int stop = 0; stop < size_of(route.customers); ++stop) {
      if (route.carriers[stop] == truck_) units += formulation_.units(route.customers[stop]).delivery;
    }
    return units;
  }

  void charge(Price dual, Prices& prices) const override {
    if (size_of(prices.truck_units) <= truck_) prices.truck_units.resize(truck_ + 1);
    prices.truck_units[truck_] -= dual;
  }

  [[nodiscard]] int magnitude() const override { return formulation_.van_units(); }

 private:
  const Formulation& formulation_;
  int truck_;
};

// Counts how often one customer's demand rides on one truck. Only for vans that may load from several.
class CarriageRow : public Row {
 public:
  CarriageRow(const Sides& sides, int customer, int truck) : Row(sides), customer_(customer), truck_(truck) {}

  [[nodiscard]] int van_coefficient(const RouteView& route) const override {
    int count = 0;
    for (int stop = 0; stop < size_of(route.customers); ++stop)
      count += route.customers[stop] == customer_ && route.carriers[stop] == truck_ ? 1 : 0;
    return count;
  }

  void charge(Price dual, Prices& prices) const override {
    prices.carriages.push_back({customer_, truck_, -dual});
  }

 private:
  int customer_;
  int truck_;
};

}  // namespace echelon::routing::carriers
