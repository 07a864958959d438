// Rounded capacity cuts (Laporte and Nobert 1983). A set C of customers needs k = ceil(demand / capacity)
// vans, as many for its pickups, and at least one. Its |C| visits therefore fall into k or more unbroken
// runs:
//
//     arcs used inside C  <=  |C| - k.
#pragma once

#include <cstdint>
#include <vector>

#include "base/work_clock.hpp"
#include "routing/formulation.hpp"
#include "routing/master/row.hpp"

namespace echelon::routing {

// For a nonempty set of customers with this freight.
[[nodiscard]] std::int64_t least_vans(const Network& network, const ByRole<Load>& freight);

class CapacityCut : public Row {
 public:
  CapacityCut(const Network& network, const std::vector<int>& customers);

  // For customers that need so many runs for another reason.
  CapacityCut(const Network& network, std::vector<int> customers, std::int64_t runs);

  [[nodiscard]] int van_coefficient(const RouteView& route) const override;
  void charge(Price dual, Prices& prices) const override;
  [[nodiscard]] int magnitude() const override { return size_of(customers_); }

 private:
  std::vector<int> customers_;
  std::vector<std::uint8_t> is_member_;
};

// Grows a set from each customer, always by the customer most strongly tied to it.
[[nodiscard]] Rows separate_capacity_cuts(const Network& network, const Support& support, WorkClock& clock);

}  // namespace echelon::routing
