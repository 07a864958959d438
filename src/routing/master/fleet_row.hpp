// Counts the vans at some satellites, and some assets.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "routing/master/row.hpp"

namespace echelon::routing {

class FleetRow : public Row {
 public:
  // `vans` has a coefficient for each satellite, or is empty if all are zero.
  FleetRow(const Sides& sides, std::vector<int> vans, std::vector<int> assets)
      : Row(sides, std::move(assets)), vans_(std::move(vans)) {}

  [[nodiscard]] const std::vector<int>& vans() const { return vans_; }

  [[nodiscard]] int van_coefficient(const RouteView& route) const override {
    return vans_.empty() ? 0 : vans_[route.satellite];
  }

  void charge(Price dual, Prices& prices) const override {
    for (int satellite = 0; satellite < size_of(vans_); ++satellite)
      prices.van[satellite] -= dual * vans_[satellite];
  }

 private:
  std::vector<int> vans_;
};

// Counts assets alone.
[[nodiscard]] inline RowPointer asset_row(const Row::Sides& sides, std::vector<int> coefficients) {
  return std::make_shared<FleetRow>(sides, std::vector<int>(), std::move(coefficients));
}

}  // namespace echelon::routing
