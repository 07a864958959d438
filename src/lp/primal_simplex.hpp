// The primal simplex keeps the values feasible and lets variables enter whose reduced cost has the wrong
// sign. It runs after columns are added or costs change, and cleans up after the dual simplex.
//
// Pricing is Devex and the ratio test has two passes (both Harris 1973). It is free to change the working
// bounds: one that a value has slipped past is shifted, and when steps of length zero pile up, the bounds of
// basic variables are widened at random. So `optimal` here means only that the reduced costs are feasible;
// the caller restores the bounds and checks.
#pragma once

#include <optional>
#include <vector>

#include "lp/attempt.hpp"
#include "lp/basic_solution.hpp"
#include "lp/pivot_row.hpp"
#include "lp/sparse_vector.hpp"

namespace echelon::lp {

class PrimalSimplex {
 public:
  // Values and reduced costs must be up to date, and the values feasible.
  PrimalSimplex(BasicSolution& solution, Attempt& attempt);

  Status run();

 private:
  enum class Step { taken, inaccurate, endless };

  struct Block {
    std::optional<int> position;  // none if the entering variable reaches its other bound first
    double step = 0;
  };

  [[nodiscard]] std::optional<int> choose_entering() const;
  [[nodiscard]] Step bring_in(int entering);
  [[nodiscard]] Block ratio_test(int entering, double direction) const;
  [[nodiscard]] Step exchange(int entering, double direction, int position, double step);
  void move_values(int entering, double change);
  void record_ray(int entering, double direction);

  void reset_weights();
  void update_weights(int entering, int position);

  void widen_bounds(int variable);
  void move_bound_to_value(int variable, bool lower);
  void shift_violated_bounds();

  BasicSolution& solution_;
  Attempt& attempt_;
  PivotRow row_;
  SparseVector inverse_row_;
  SparseVector column_;
  std::vector<double> weights_;     // estimates the squared length of each edge in the reference variables
  std::vector<char> in_reference_;  // the variables that were nonbasic at the last reset
  int poor_estimates_ = 0;
  int degenerate_pivots_ = 0;
  bool perturbed_ = false;
};

}  // namespace echelon::lp
