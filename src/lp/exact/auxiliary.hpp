// Two programs that always have an optimum, and whose optimum says whether another program has one.
#pragma once

#include "lp/exact/cleared_program.hpp"
#include "lp/exact/vertex.hpp"

namespace echelon::lp::exact {

// Minimizes the sum of the amounts by which the rows are missed, with two more columns for each row. If that
// is positive, the multipliers prove the given program infeasible. The bounds must not cross.
[[nodiscard]] ClearedProgram elastic_program(const ClearedProgram& program);

// Turns a basis of the elastic program that misses no row into a feasible basis of `program`.
[[nodiscard]] Statuses without_elastic_columns(const Statuses& statuses, const ClearedProgram& program);

// Minimizes the cost over the directions that run into no bound, cut to a box. If that is negative, the point
// is a ray along which the given program is unbounded, provided it is feasible.
[[nodiscard]] ClearedProgram ray_program(const ClearedProgram& program);

}  // namespace echelon::lp::exact
