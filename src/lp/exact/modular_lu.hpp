// Sparse Gaussian elimination modulo a prime. Any nonzero is as good a pivot as any other, so pivots are
// chosen for sparsity alone: by the least (row count - 1)(column count - 1) among the shortest lines
// (Markowitz 1957).
//
// Columns that are independent modulo the prime are independent over the rationals. The converse fails only
// if the prime divides all their largest minors.
#pragma once

#include <vector>

#include "base/work_clock.hpp"
#include "lp/exact/prime_field.hpp"

namespace echelon::lp::exact {

class ModularLu {
 public:
  struct Cell {
    int column = 0;
    Residue value = 0;
  };

  struct Term {
    int index = 0;
    PrimeField::Factor factor;
  };

  struct Pivot {
    int row = 0;
    int column = 0;
    PrimeField::Factor inverse;
    std::vector<Term> lower;  // the multiples of the pivot row that were taken from other rows
    std::vector<Term> upper;  // the rest of the pivot row, by column
  };

  // Takes the nonzeros of a matrix of any shape and rank. Throws LimitReached.
  ModularLu(const PrimeField& field, std::vector<std::vector<Cell>> rows, int column_count, WorkClock& clock);

  [[nodiscard]] const PrimeField& field() const { return field_; }

  // As many as the rank.
  [[nodiscard]] const std::vector<Pivot>& pivots() const { return pivots_; }

  // The x with Bx = b, and the y with B'y = c, for a square matrix of full rank.
  [[nodiscard]] std::vector<Residue> solve(std::vector<Residue> b, WorkClock& clock) const;
  [[nodiscard]] std::vector<Residue> solve_transposed(std::vector<Residue> c, WorkClock& clock) const;

 private:
  void scatter(const std::vector<Term>& terms, Residue value, std::vector<Residue>& target) const;
  [[nodiscard]] Residue gather(Residue start, const std::vector<Term>& terms,
                               const std::vector<Residue>& source) const;

  PrimeField field_;
  std::vector<Pivot> pivots_;
  std::int64_t work_per_solve_ = 0;
};

}  // namespace echelon::lp::exact
