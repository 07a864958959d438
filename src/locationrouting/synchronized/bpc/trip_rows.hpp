// The rows that tie vans to trips and to open facilities. For any set of lots,
//
//     their load on the vans  <=  sum over depots of either what the depot holds if it is open,
//                                 or what its trips that can carry one of these lots hold       (supply row).
//
// By the max-flow min-cut theorem all supply rows hold exactly if the lots can be shipped in pieces. Other
// measures than the load give further rows of the same form; one customer's visits give a *visit row*.
#pragma once

#include <span>

#include "base/work_clock.hpp"
#include "locationrouting/synchronized/bpc/measures.hpp"
#include "locationrouting/synchronized/bpc/trips.hpp"
#include "routing/master/linkage.hpp"

namespace echelon::locationrouting::synchronized {

// A facility is open exactly if a truck uses it, and the demand needs so many depots and trucks.
[[nodiscard]] routing::Rows facility_rows(const Trips& trips, const routing::Formulation& formulation);

// The supply rows of all lots at each satellite, and of all lots.
[[nodiscard]] routing::Rows first_supply_rows(const Trips& trips, const routing::Formulation& formulation,
                                              const Measure& load, WorkClock& clock);

[[nodiscard]] routing::Rows separate_supply_rows(const Trips& trips, const routing::Formulation& formulation,
                                                 std::span<const Measure> measures,
                                                 const routing::Support& support, WorkClock& clock);

// Also rows that say that a customer's satellite is open.
[[nodiscard]] routing::Rows separate_visit_rows(const Trips& trips, const routing::Formulation& formulation,
                                                const routing::Support& support, WorkClock& clock);

}  // namespace echelon::locationrouting::synchronized
