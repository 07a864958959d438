// Exact solves with a basis B, by p-adic lifting (Dixon 1982). B is factored once, modulo a prime p. Then
//
//     digit = B^-1 r  modulo p,      r <- (r - B digit) / p,
//
// starting from r = b, yields the digits in base p of the solution of Bx = b, one for each solve in machine
// words, while r stays short. Enough digits determine the fractions (reconstruction.hpp), and substituting
// those into the system shows when there were enough.
#pragma once

#include <span>
#include <vector>

#include "lp/exact/cleared_program.hpp"
#include "lp/exact/modular_lu.hpp"

namespace echelon::lp::exact {

// Everything here throws LimitReached.
class LiftedBasis {
 public:
  // Takes any variables. It keeps as many as are independent, and fills up with slacks.
  [[nodiscard]] static LiftedBasis repaired(const ClearedProgram& program, std::vector<int> candidates,
                                            WorkClock& clock);

  // Takes variables that are known to be a basis.
  LiftedBasis(const ClearedProgram& program, std::vector<int> basic, WorkClock& clock);

  [[nodiscard]] const std::vector<int>& basic() const { return basic_; }

  // From a vector by row to one by place in basic(), and back.
  [[nodiscard]] Fractions solve(std::span<const Integer> b, WorkClock& clock) const;
  [[nodiscard]] Fractions solve_transposed(std::span<const Integer> c, WorkClock& clock) const;

 private:
  enum class Side { plain, transposed };

  LiftedBasis(const ClearedProgram& program, std::vector<int> basic, ModularLu factors);

  [[nodiscard]] Fractions lift(Side side, std::span<const Integer> right_side, WorkClock& clock) const;
  [[nodiscard]] bool solves(Side side, const Fractions& x, std::span<const Integer> right_side,
                            WorkClock& clock) const;

  // sums += Bx, or B'x.
  void add_image(Side side, std::span<const Integer> x, std::span<Integer> sums, WorkClock& clock) const;

  const ClearedProgram* program_;
  std::vector<int> basic_;
  ModularLu factors_;
};

}  // namespace echelon::lp::exact
