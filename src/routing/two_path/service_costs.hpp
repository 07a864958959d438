// What a customer costs at least, by the truck that supplies it (Dellaert et al., appendix 8.2).
//
// For each satellite we solve the linear relaxation of the VRPTW that has it as the only base. Its duals
// (the paper's gamma) add up to no more than the cost of any van route from there. So they bound the cost of
// any set of customers.
#pragma once

#include <vector>

#include "base/workers.hpp"
#include "routing/carriers/forward_labeling.hpp"

namespace echelon::routing::two_path {

// In ticks. Sums of a few thousand of these still fit.
inline constexpr Wide out_of_reach = Wide{1} << 100;

// By truck of the catalog and customer.
using CostTable = std::vector<std::vector<Wide>>;

struct ServiceCosts {
  CostTable by_truck;  // the least over the satellites at which the truck is in time

  // The value of the same relaxation with all satellites at once. Duals of different satellites may favour
  // different customers, and then the sum of their least lies far below this.
  Wide of_all_vans = 0;
};

// Holds for plans below the formulation's cost ceiling. Throws LimitReached.
[[nodiscard]] ServiceCosts service_costs(const Formulation& formulation, const TruckCatalog& catalog,
                                         const carriers::LeastTimes& least_times, const Workers& workers,
                                         WorkClock& clock);

}  // namespace echelon::routing::two_path
