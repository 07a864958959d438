// What a caller may add to the MIP solver, and what it answers.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "lp/types.hpp"

namespace echelon::bnb {

// They cannot be used together. With a cut hook the program is solved as given, without presolve.
struct MipHooks {
  // Rows of the problem that the program leaves out. It is shown fractional points and every would-be
  // solution, and returns rows that the point violates; a would-be solution stands only if there is none.
  std::function<std::vector<lp::Row>(std::span<const double> values)> cuts;

  // Columns of the problem that the program leaves out. It is shown the duals of the root's relaxation until
  // it returns none, and must return some whenever one has a negative reduced cost. They are appended, as
  // integers if `columns_are_integer`. The program must be feasible without them. The tree then searches
  // among the columns at hand, so the bound is that of the root, and the status is `optimal` only if the
  // solution meets it.
  std::function<std::vector<lp::Column>(std::span<const double> duals)> columns;
  bool columns_are_integer = true;

  // With a column hook, the caller's word that every solution's objective is a multiple of this; 0 for none.
  double objective_step = 0;
};

struct MipSolution {
  double objective = 0;
  std::vector<double> values;
};

// `unknown`: stopped with no solution.
enum class MipStatus { optimal, feasible, infeasible, unbounded, unknown };

struct MipResult {
  MipStatus status = MipStatus::unknown;
  std::vector<MipSolution> solutions;  // the best that were met, best first, distinct in their integers
  double bound = -lp::infinity;
  std::int64_t nodes = 0;
};

}  // namespace echelon::bnb
