// The assets of location-routing, in this order: an opening variable for each satellite, one for each depot,
// and the number of trucks on each shuttle.
#pragma once

#include <optional>
#include <vector>

#include "locationrouting/first_echelon.hpp"
#include "routing/formulation.hpp"
#include "routing/master/row.hpp"

namespace echelon::locationrouting {

class Assets {
 public:
  explicit Assets(const Network& network) : network_(network), shuttles_(shuttles_of(network)) {}

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] const std::vector<Shuttle>& shuttles() const { return shuttles_; }

  [[nodiscard]] static int of_satellite(int satellite) { return satellite; }
  [[nodiscard]] int of_depot(int depot) const { return network_.satellite_count() + depot; }
  [[nodiscard]] int of_shuttle(int shuttle) const { return of_depot(network_.depot_count()) + shuttle; }
  [[nodiscard]] int count() const { return of_shuttle(size_of(shuttles_)); }

  // By asset.
  [[nodiscard]] std::vector<double> values(const routing::Support& support) const;

  // With a design, the facilities outside it cannot be used.
  [[nodiscard]] routing::FirstEchelon to_first_echelon(const std::optional<Design>& design) const;

 private:
  const Network& network_;
  std::vector<Shuttle> shuttles_;
};

}  // namespace echelon::locationrouting
