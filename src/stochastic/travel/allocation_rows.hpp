// The rows that tie the vans of one scenario to allocations. With b for serving and o for outsourcing,
//
//     b and o over a customer's allocations  =  1,   and over those to one facility  <=  its opening
//     variable, vans from a satellite that serve it    <=  its b at that satellite.
//
// Each depot has supply and visit rows of its own (see trip_rows.hpp). In these a customer's lots count less
// its b at the same satellite and other depots, which leaves at most what this depot must send.
#pragma once

#include "routing/master/linkage.hpp"
#include "stochastic/travel/scenario_city.hpp"

namespace echelon::stochastic {

// One allocation for each customer, trucks only at open facilities, and enough depots and trucks.
[[nodiscard]] routing::Rows permanent_rows(const ScenarioCity& city);

[[nodiscard]] routing::Rows separate_allocation_rows(const ScenarioCity& city,
                                                     const routing::Support& support, WorkClock& clock);

}  // namespace echelon::stochastic
