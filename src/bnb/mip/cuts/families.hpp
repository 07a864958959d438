// The families of cuts. Each appends rows a'x <= b that the point violates and that all solutions satisfy,
// and stops early when the clock expires. Those that take `reasons` can append one for each cut.
#pragma once

#include <vector>

#include "base/work_clock.hpp"
#include "bnb/mip/conflicts.hpp"
#include "bnb/mip/cuts/point.hpp"
#include "bnb/mip/cuts/split_reason.hpp"
#include "lp/simplex.hpp"

namespace echelon::bnb {

// Gomory (1960): mixed-integer rounding of the tableau rows of fractional columns. `lp` must be solved at the
// point.
void separate_gomory_cuts(const Point& point, lp::Simplex& lp, std::vector<lp::Row>& cuts, WorkClock& clock,
                          std::vector<SplitReason>* reasons = nullptr);

// Marchand and Wolsey (2001): mixed-integer rounding of a row, after adding up to a few more so that the
// continuous columns that are far from their bounds cancel. This also finds flow covers.
void separate_mir_cuts(const Point& point, std::vector<lp::Row>& cuts, WorkClock& clock,
                       std::vector<SplitReason>* reasons = nullptr);

// If a row cannot bind once an integer is one step from its bound, that coefficient shrinks until it just
// can. This is for a search without presolve, which otherwise does it.
void separate_tightened_rows(const Point& point, std::vector<lp::Row>& cuts, WorkClock& clock,
                             std::vector<SplitReason>& reasons);

// Lifted covers of single rows.
void separate_cover_cuts(const Point& point, std::vector<lp::Row>& cuts, WorkClock& clock);

// Caprara and Fischetti (1996): half a sum of integer rows, rounded down. Gaussian elimination modulo 2 looks
// for sums with an odd right side whose odd columns are at their bounds (Koster, Zymolka and Kutschka 2009).
void separate_zero_half_cuts(const Point& point, std::vector<lp::Row>& cuts, WorkClock& clock);

// At most one of some pairwise conflicting literals holds. Cliques are grown greedily, by value.
void separate_clique_cuts(const Point& point, const Conflicts& conflicts, std::vector<lp::Row>& cuts,
                          WorkClock& clock);

// If a literal implies x <= u, then x <= upper bound - (upper bound - u) * literal.
void separate_implied_bounds(const Point& point, const Conflicts& conflicts, std::vector<lp::Row>& cuts,
                             WorkClock& clock);

}  // namespace echelon::bnb
