// The point that a basis defines. With the nonbasic variables N at their bounds,
//
//     values:  B x_B = -N x_N,        duals:  B'y = c_B,        reduced costs:  d = c - A'y.
//
// The costs and bounds here are working copies. The dual simplex perturbs and shifts the costs, the primal
// simplex the bounds, and both are restored before any result is believed.
//
// Pivots update values and reduced costs, and the next solve starts from them. They are believed as long as
// they meet these equations as well as fresh ones would, which is cheaper to test than to make true.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/work_clock.hpp"
#include "lp/factored_basis.hpp"
#include "lp/scaled_program.hpp"
#include "lp/scan.hpp"
#include "lp/sparse_vector.hpp"

namespace echelon::lp {

// The part of a basic solution that outlives its solve, and what edits have done to it since.
struct Point {
  void note_new_bounds(int variable);
  void add_rows(int count);

  // By variable.
  std::vector<double> values;
  std::vector<double> reduced_costs;
  std::vector<double> directions;  // 1 at the lower bound, -1 at the upper; 0 if basic, fixed or free

  std::vector<int> free_variables;  // includes all that are nonbasic without a bound

  // Whether the nonbasic variables sit where their statuses say, except those with new bounds.
  bool is_placed = false;
  std::vector<int> with_new_bounds;

  // Whether the basic values follow from the nonbasic ones, and the reduced costs from the working costs,
  // as far as is known without a test.
  bool has_values = false;
  bool has_reduced_costs = false;
  int unverified_pivots = 0;
  int pivots_since_computed = 0;
};

class BasicSolution {
 public:
  // The basis must be prepared. Call `restore` before reading basic values or reduced costs.
  BasicSolution(const ScaledProgram& of_program, FactoredBasis& of_basis, Point& at_point,
                WorkClock& on_clock);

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

  // Calls visit(variable) for each whose cost violation is above the tolerance, perhaps twice.
  template <class Visit>
  void for_each_cost_violator(double tolerance, Visit&& visit) const {
    for (const int variable : free_variables) {
      if (is_free(variable) && cost_violation(variable) > tolerance) visit(variable);
    }
    const auto violates = [&](auto variable) {
      return directions[variable] * reduced_costs[variable] < -tolerance;
    };
    for_each_where(variable_count(), violates, visit);
    clock.tick(variable_count() / 2);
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

  // Goes back to the program's costs and makes the reduced costs true. Says whether they are accurate.
  bool restore_costs();

  // Goes back to the program's costs and bounds, and makes everything true.
  void restore();

  // Whether the values, as pivots have updated them, meet the equations.
  [[nodiscard]] bool values_hold() const;

  // Both take a step of iterative refinement if the equations are not met, and say whether they then are.
  bool compute_values();
  bool compute_reduced_costs();

  // Factorizes afresh, and computes both. False if the clock expired, and then nothing has changed.
  [[nodiscard]] bool refactorize();

  // Changes the cost of a nonbasic variable so that it has this reduced cost.
  void shift_cost(int variable, double reduced_cost);

  void load_column(int variable, SparseVector& column) const;

  // Changes the basis (see FactoredBasis::pivot). Values and reduced costs are the caller's to update.
  void pivot(int position, int entering, BasisStatus leaving_status, const SparseVector& column,
             const SparseVector& products);

  const ScaledProgram& program;
  const Matrix& matrix;
  FactoredBasis& basis;
  WorkClock& clock;
  Point& point;

  // By variable.
  std::vector<double> costs;
  std::vector<double> lower;
  std::vector<double> upper;

  // Those of the point.
  std::vector<double>& values;
  std::vector<double>& reduced_costs;
  std::vector<double>& directions;
  std::vector<int>& free_variables;

 private:
  void follow_new_bounds();
  double add_activities(int variable, std::vector<double>& sums) const;
  [[nodiscard]] bool reduced_costs_hold() const;

  SparseVector residual_;
};

}  // namespace echelon::lp
