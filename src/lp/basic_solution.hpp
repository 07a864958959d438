// The point that a basis defines, for the length of one solve. With the nonbasic variables N at their bounds,
//
//     values:  B x_B = -N x_N,        duals:  B'y = c_B,        reduced costs:  d = c - A'y.
//
// The costs and bounds here are working copies. The dual simplex perturbs and shifts the costs, the primal
// simplex the bounds, and both are restored before any result is believed.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/work_clock.hpp"
#include "lp/factored_basis.hpp"
#include "lp/scaled_program.hpp"
#include "lp/sparse_vector.hpp"

namespace echelon::lp {

class BasicSolution {
 public:
  // The basis must be prepared. Values and reduced costs are not computed yet.
  BasicSolution(const ScaledProgram& of_program, FactoredBasis& of_basis, WorkClock& on_clock);

  [[nodiscard]] int variable_count() const { return size_of(values); }
  [[nodiscard]] bool is_boxed(int variable) const { return upper[variable] - lower[variable] < infinity; }
  [[nodiscard]] bool is_free(int variable) const { return basis.statuses()[variable] == BasisStatus::free; }

  // How far a variable is outside its bounds; not positive if it is inside.
  [[nodiscard]] double bound_violation(int variable) const {
    return std::max(lower[variable] - values[variable], values[variable] - upper[variable]);
  }

  // How fast the objective falls as a variable leaves its bound; not positive if it is dual feasible.
  [[nodiscard]] double cost_violation(int variable) const {
    return is_free(variable) ? std::abs(reduced_costs[variable])
                             : -directions[variable] * reduced_costs[variable];
  }

  [[nodiscard]] double largest_bound_violation() const;
  [[nodiscard]] double largest_cost_violation() const;
  [[nodiscard]] double objective() const;

  // Puts a nonbasic variable at the bound that `wish` names or, if that is infinite, where it can be. The
  // basic values do not follow.
  void place(int variable, BasisStatus wish);
  void place_all();
  void flip(int variable);

  // Goes back to the program's bounds. The basic values do not follow.
  void restore_bounds();

  // Both take a step of iterative refinement if the equations are not met, and say whether they then are.
  bool compute_values();
  bool compute_reduced_costs();

  // Factorizes afresh, and computes both. False if the clock expired, and then nothing has changed.
  [[nodiscard]] bool refactorize();

  // Changes the cost of a nonbasic variable so that it has this reduced cost.
  void shift_cost(int variable, double reduced_cost);

  // Sets `column` to B^-1 times the column of a variable, ready for a pivot.
  void solve_entering(int variable, SparseVector& column);

  // Changes the basis (see FactoredBasis::pivot). Values and reduced costs are the caller's to update.
  void pivot(int position, int entering, BasisStatus leaving_status, const SparseVector& column,
             SparseVector& inverse_row);

  const ScaledProgram& program;
  const Matrix& matrix;
  FactoredBasis& basis;
  WorkClock& clock;

  // By variable.
  std::vector<double> costs;
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<double> values;
  std::vector<double> reduced_costs;  // those of fixed variables are right only when freshly computed
  std::vector<double> directions;     // 1 at the lower bound, -1 at the upper; 0 if basic, fixed or free

  std::vector<int> free_variables;  // includes all that are nonbasic without a bound

 private:
  SparseVector residual_;
};

}  // namespace echelon::lp
