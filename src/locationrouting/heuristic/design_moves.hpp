// Changes of the design: a facility opens, closes, or gives way to another of its level.
#pragma once

#include "base/random.hpp"
#include "base/work_clock.hpp"
#include "locationrouting/heuristic/facility_tariff.hpp"

namespace echelon::locationrouting {

// Opens facilities at random until each level has capacity for the demand.
[[nodiscard]] Design random_design(const Network& network, Random& random);

// Draws a change of the satellites, the depots or both, and then opens more until each level has capacity for
// the demand. The design may come out as it was.
void change_design(const Network& network, Design& design, Random& random);

// Keeps the plan's vans, and opens, closes and swaps depots while that makes their supply cheaper. Stops when
// the clock expires.
void improve_depots(const ShuttleTable& table, Plan& plan, WorkClock& clock);

}  // namespace echelon::locationrouting
