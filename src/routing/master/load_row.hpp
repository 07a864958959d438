// The units of one role on the vans up to a level at each satellite, and some assets, sum to at most zero.
#pragma once

#include <utility>
#include <vector>

#include "routing/master/row.hpp"

namespace echelon::routing {

class LoadRow : public Row {
 public:
  // A top level of -1 leaves the satellite out. Each unit counts `weight` times.
  LoadRow(const Formulation& formulation, TruckRole role, std::vector<int> top_levels,
          std::vector<int> assets, int weight = 1)
      : Row(at_most(0), std::move(assets)),
        role_(role),
        top_levels_(std::move(top_levels)),
        weight_(weight),
        van_units_(formulation.van_units()) {}

  [[nodiscard]] int van_coefficient(const RouteView& route) const override {
    return route.level[role_] <= top_levels_[route.satellite] ? weight_ * route.units[role_] : 0;
  }

  void charge(Price dual, Prices& prices) const override {
    for (int satellite = 0; satellite < size_of(top_levels_); ++satellite) {
      for (int level = 0; level <= top_levels_[satellite]; ++level)
        prices.loads[role_][satellite].per_unit[level] -= dual * weight_;
    }
  }

  [[nodiscard]] int magnitude() const override { return weight_ * van_units_; }

 private:
  TruckRole role_;
  std::vector<int> top_levels_;
  int weight_;
  int van_units_;
};

}  // namespace echelon::routing
