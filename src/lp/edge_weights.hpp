// The weights of dual steepest edge (Forrest and Goldfarb 1992). For the basic variable at position p,
//
//     weight = || row p of B^-1 ||^2,
//
// and the dual simplex lets the variable with the largest violation^2 / weight leave. A weight belongs to its
// variable and not to a position. It is unchanged by nonbasic columns and by rows with a basic slack, so it
// outlives the usual edits. The primal simplex keeps the weights too, for the dual solve that follows it.
#pragma once

#include <span>
#include <vector>

#include "base/work_clock.hpp"
#include "lp/factorization.hpp"
#include "lp/sparse_vector.hpp"

namespace echelon::lp {

class EdgeWeights {
 public:
  [[nodiscard]] double operator[](int variable) const { return weights_[variable]; }
  void set(int variable, double weight) { weights_[variable] = weight; }

  void insert_unknown(int place, int count);
  void renumber(std::span<const int> new_variable);
  void forget(int variable);
  void forget_all();

  // Computes the unknown weights of the basic variables or, once that has taken too long, sets them to 1.
  void complete(std::span<const int> basic, Factorization& factors, WorkClock& clock);

  // For a pivot at `position`, before the basis changes. Takes B^-1 times the entering column, and B^-1 times
  // row `position` of B^-1. The weight of the leaving variable must be exact.
  void update(std::span<const int> basic, int position, int entering, const SparseVector& column,
              const SparseVector& products, WorkClock& clock);

 private:
  std::vector<double> weights_;
};

}  // namespace echelon::lp
