// What a supply row counts. Any weights on the customers will do, if we know the most weight that a truck and
// a depot can hold. Loads make the plain rows; the others know that a demand cannot be split.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/work_clock.hpp"
#include "locationrouting/synchronized/bpc/trips.hpp"
#include "routing/master/row.hpp"

namespace echelon::locationrouting::synchronized {

struct Measure {
  std::vector<int> weights;  // by customer
  std::vector<int> depots;   // the most that each holds
  std::vector<int> trucks;   // the most that a truck holds, by dispatch
  int any_truck = 0;
};

// In units.
[[nodiscard]] Measure measure_load(const Trips& trips, const routing::Formulation& formulation);

// A customer needs a whole truck and a whole depot, however small the demand.
[[nodiscard]] Measure measure_visits(const Trips& trips, const routing::Network& network, int customer);

// Each counts the heaviest customers, of which only a few fit on a truck or in some depot.
[[nodiscard]] std::vector<Measure> measure_heavy_customers(const Trips& trips,
                                                           const routing::Network& network);

// The duals of the cutting-stock LP, if they show that the trucks of the support cannot take its lots.
[[nodiscard]] std::optional<Measure> measure_misfit(const Trips& trips,
                                                    const routing::Formulation& formulation,
                                                    const routing::Support& support, WorkClock& clock);

}  // namespace echelon::locationrouting::synchronized
