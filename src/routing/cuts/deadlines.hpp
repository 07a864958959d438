// A deadline, as a level, at each satellite. A van whose level is at most its satellite's deadline can load
// only from a truck that *meets* the deadlines: one that is ready in time at some satellite. Every row that
// links vans to trucks compares these vans with these trucks.
#pragma once

#include <vector>

#include "routing/master/row.hpp"
#include "routing/trucks/truck_catalog.hpp"

namespace echelon::routing {

// -1 leaves the satellite out.
using Deadlines = std::vector<int>;

[[nodiscard]] bool meets(const TruckOption& truck, const Deadlines& deadlines);

// For the whole catalog: `coefficient` where the truck meets the deadlines, else 0.
[[nodiscard]] std::vector<int> trucks_meeting(const TruckCatalog& trucks, const Deadlines& deadlines,
                                              int coefficient);

// The deadlines and, if they differ, the latest ones at the same satellites that no further truck of the
// support meets. The first bind fewer trucks, the second more vans.
[[nodiscard]] std::vector<Deadlines> with_postponed(const TruckCatalog& trucks, const Support& support,
                                                    const Deadlines& deadlines);

}  // namespace echelon::routing
