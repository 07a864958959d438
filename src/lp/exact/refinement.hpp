// Iterative refinement (Gleixner, Steffy and Wolter 2016): the simplex in doubles, under a magnifying glass.
//
// With the exact values x and reduced costs d of a basis, and any positive P and D, the program
//
//     minimize D d'z   subject to   Mz = 0,   P (lower - x) <= z <= P (upper - x)
//
// is the given one, shifted and scaled, and has the same optimal bases. P and D enlarge the worst violations
// until doubles see them. Only the basis is taken from each round, and solved exactly for the next.
#pragma once

#include "lp/exact/vertex.hpp"

namespace echelon::lp::exact {

// Moves towards an optimal vertex. It gives up if the doubles find the program infeasible or unbounded, or
// get nowhere. Throws LimitReached.
void refine(Vertex& vertex, WorkClock& clock);

}  // namespace echelon::lp::exact
