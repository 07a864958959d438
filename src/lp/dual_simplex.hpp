// The dual simplex keeps the reduced costs feasible and pivots bound violations away, one at a time.
//
// It is free to change the working costs. A reduced cost of the wrong sign is shifted to the right one, and
// when steps of length zero pile up, costs are perturbed at random to break the ties. So `optimal` here means
// only that the values are feasible; the caller restores the costs and checks.
#pragma once

#include <cstdint>
#include <optional>

#include "lp/attempt.hpp"
#include "lp/basic_solution.hpp"
#include "lp/dual_ratio_test.hpp"
#include "lp/pivot_row.hpp"
#include "lp/sparse_vector.hpp"
#include "lp/violations.hpp"

namespace echelon::lp {

// Whether the basis is far from the optimum, or was the optimum of a similar program.
enum class Start { cold, warm };

class DualSimplex {
 public:
  // Values and reduced costs must be up to date.
  DualSimplex(BasicSolution& solution, Attempt& attempt, Start start);

  // Returns `cutoff` only once the true costs prove an objective above it.
  Status run(double cutoff);

 private:
  void make_dual_feasible();
  [[nodiscard]] bool refactorize();
  void perturb_costs();
  [[nodiscard]] double perturbation(int variable);

  void note_violation(int position);
  [[nodiscard]] std::optional<int> choose_leaving();
  [[nodiscard]] bool pivot_out(int position, double sign);
  void flip_passed_variables();
  void move_basic_values(const SparseVector& column, double step);
  void move_duals(int entering, int leaving, double sign);

  [[nodiscard]] bool proves_infeasible(double sign);
  [[nodiscard]] bool proves_cutoff(double cutoff);

  BasicSolution& solution_;
  Attempt& attempt_;
  Start start_;
  PivotRow row_;
  DualRatioTest ratio_test_;
  Violations violations_;
  SparseVector inverse_row_;
  SparseVector column_;
  SparseVector products_;  // of the leaving row of B^-1 with the others
  SparseVector flipped_;
  double objective_ = 0;  // for the working costs
  int degenerate_pivots_ = 0;
  bool perturbed_ = false;
  std::int64_t next_cutoff_test_ = 0;
};

// Dual phase 1 (Fourer 1994; Koberstein and Suhl 2007). With every finite bound moved to 0 and every infinite
// one to 1 or -1, all variables are boxed, so any basis is dual feasible, and the objective is minus the sum
// of the dual infeasibilities of the true program. Solving that leaves a dual feasible basis if there is one.
// Returns `optimal` unless it was interrupted.
Status reduce_dual_infeasibility(BasicSolution& solution, Attempt& attempt);

}  // namespace echelon::lp
