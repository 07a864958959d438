// The exact solution of a basis: nonbasic variables sit at a bound, or at zero if they have none, the basic
// ones satisfy Mx = 0, and the multipliers y give each basic variable the reduced cost zero. It is optimal if
// no value breaks a bound and no reduced cost invites a move that the bounds allow.
#pragma once

#include <span>
#include <vector>

#include "lp/exact/cleared_program.hpp"
#include "lp/exact/lifted_basis.hpp"

namespace echelon::lp::exact {

// By variable.
using Statuses = std::vector<BasisStatus>;

// The program must outlive it. Everything here throws LimitReached.
class Vertex {
 public:
  struct Prices {
    Fractions multipliers;    // by row
    Fractions reduced_costs;  // by variable
  };

  // Takes any statuses, and repairs them.
  Vertex(const ClearedProgram& program, Statuses statuses, WorkClock& clock);

  [[nodiscard]] const ClearedProgram& program() const { return *program_; }
  [[nodiscard]] const Statuses& statuses() const { return statuses_; }
  [[nodiscard]] const Fractions& values() const { return values_; }
  [[nodiscard]] const Prices& prices() const { return prices_; }

  // 1 above the upper bound, -1 below the lower one, else 0.
  [[nodiscard]] int violated_side(int variable) const { return violated_sides_[variable]; }

  // The way, 1 or -1, in which a nonbasic variable can move and lower the objective, or else 0.
  [[nodiscard]] int improving_direction(int variable, const Prices& prices) const;

  [[nodiscard]] bool is_feasible() const;
  [[nodiscard]] bool is_optimal() const;

  // The numerator of bound - value, over the denominator of the values.
  [[nodiscard]] Integer distance_to(const Integer& bound, int variable, WorkClock& clock) const;

  // The prices of this basis under other costs.
  [[nodiscard]] Prices price(std::span<const Integer> costs, WorkClock& clock) const;

  // How all variables change as a nonbasic one moves, up to a positive factor.
  [[nodiscard]] std::vector<Integer> edge(int entering, int direction, WorkClock& clock) const;

  // `leaving` must change along the edge of `entering`. If the two are one, it goes to its other bound.
  void pivot(int entering, int leaving, BasisStatus leaving_status, WorkClock& clock);

 private:
  void compute_solution(WorkClock& clock);

  // Sets the basic variables, given as zero, so that Mx = 0.
  [[nodiscard]] Fractions complete(std::vector<Integer> x, WorkClock& clock) const;

  const ClearedProgram* program_;
  Statuses statuses_;
  LiftedBasis basis_;
  Fractions values_;
  Prices prices_;
  std::vector<int> violated_sides_;
};

}  // namespace echelon::lp::exact
