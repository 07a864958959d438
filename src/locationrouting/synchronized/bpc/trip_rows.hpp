// The rows that tie vans to trips and to open facilities. For any set of lots,
//
//     their load on the vans  <=  sum over depots of either what the depot holds if it is open,
//                                 or what its trips that can carry one of these lots hold       (supply row).
//
// By the max-flow min-cut theorem all supply rows hold exactly if the lots can be shipped in pieces. Counting
// one customer's visits in place of loads gives a *visit row*: a customer needs a whole truck, and a whole
// depot, however small the demand.
#pragma once

#include "base/work_clock.hpp"
#include "locationrouting/synchronized/bpc/trips.hpp"
#include "routing/master/linkage.hpp"

namespace echelon::locationrouting::synchronized {

// A facility is open exactly if a truck uses it, and the demand needs so many depots and trucks.
[[nodiscard]] routing::Rows facility_rows(const Trips& trips, const routing::Formulation& formulation);

// The supply rows of all lots at each satellite, and of all lots.
[[nodiscard]] routing::Rows first_supply_rows(const Trips& trips, const routing::Formulation& formulation);

// Supply rows, visit rows, and rows that say that a customer's satellite is open.
[[nodiscard]] routing::Rows separate_trip_rows(const Trips& trips, const routing::Formulation& formulation,
                                               const routing::Support& support, WorkClock& clock);

}  // namespace echelon::locationrouting::synchronized
