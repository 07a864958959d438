// Window tightening (Desrochers, Desrosiers and Solomon 1992, as stated by Farham, Iyigun and Süral in (39)).
// A service need not start before a van can arrive, nor so early that the van waits at any next stop; and not
// after the last arrival, nor too late for every next stop. The rules look only at single arcs, so they need
// no triangle inequality, and they keep every feasible route feasible.
#pragma once

#include <vector>

#include "base/work_clock.hpp"
#include "routing/formulation.hpp"

namespace echelon::locationrouting {

// By satellite: for each customer, meaningless if it cannot be served from there; then for the satellite
// itself.
using Windows = std::vector<std::vector<Window>>;

// Throws LimitReached.
[[nodiscard]] Windows tightened_windows(const routing::Formulation& formulation, WorkClock& clock);

}  // namespace echelon::locationrouting
