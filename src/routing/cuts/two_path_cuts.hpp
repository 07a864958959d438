// Two-path cuts (Kohl et al. 1999). If no van can serve a set of customers in one run, because of their
// windows, then vans enter the set at least twice. The row is that of a capacity cut.
#pragma once

#include "base/work_clock.hpp"
#include "routing/master/row.hpp"

namespace echelon::routing {

// Whether some order of the customers, with no other in between, keeps their windows.
[[nodiscard]] bool can_follow_each_other(const Network& network, const std::vector<int>& customers,
                                         WorkClock& clock);

// Grows sets along the arcs in use for as long as vans enter them less than twice.
[[nodiscard]] Rows separate_two_path_cuts(const Network& network, const Support& support, WorkClock& clock);

}  // namespace echelon::routing
