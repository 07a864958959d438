// What one solve hands to the next: the status of each variable, the factors of the basic columns, and their
// edge weights. Edits to the program are followed here, keeping as much of the three as stays true.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/work_clock.hpp"
#include "lp/edge_weights.hpp"
#include "lp/factorization.hpp"
#include "lp/matrix.hpp"
#include "lp/sparse_vector.hpp"
#include "lp/types.hpp"

namespace echelon::lp {

class FactoredBasis {
 public:
  [[nodiscard]] const std::vector<BasisStatus>& statuses() const { return statuses_; }
  [[nodiscard]] bool is_basic(int variable) const { return statuses_[variable] == BasisStatus::basic; }

  // The basic variable at each position. Factorizing changes the positions.
  [[nodiscard]] std::span<const int> basic() const { return basic_; }
  [[nodiscard]] bool is_factored() const { return factored_; }
  [[nodiscard]] Factorization& factors() { return factors_; }
  [[nodiscard]] EdgeWeights& weights() { return weights_; }

  void set_nonbasic_status(int variable, BasisStatus status) { statuses_[variable] = status; }

  // Edits. Until the next `prepare`, only the statuses may be read.
  void add_columns(int old_column_count, int count);
  void add_rows(int count);
  void renumber(std::span<const int> new_variable, bool removes_rows);
  void assign(std::vector<BasisStatus> statuses);
  void forget_factors_and_weights();

  // Brings factors and weights up to date with the edits. False if the clock expired first.
  [[nodiscard]] bool prepare(const Matrix& matrix, WorkClock& clock);

  // Factorizes afresh. Dependent and surplus columns become nonbasic, and slacks fill the gaps. False if the
  // clock expired, and then nothing has changed.
  [[nodiscard]] bool refactorize(const Matrix& matrix, WorkClock& clock);

  // How often factorizing has had to change statuses.
  [[nodiscard]] std::int64_t repairs() const { return repairs_; }

  // Whether fresh factors would pay for themselves within this many pivots.
  [[nodiscard]] bool is_worn(const Matrix& matrix, std::int64_t pivots_left) const;

  // Makes later factorizations choose larger pivots, at the price of more fill.
  void prefer_stability();

  // Exchanges the variable at `position` for `entering`. The factors must have solved for both, and the
  // vectors are those of EdgeWeights::update.
  void pivot(int position, int entering, BasisStatus leaving_status, const SparseVector& column,
             const SparseVector& products, WorkClock& clock);

 private:
  void border_factors(const Matrix& matrix, WorkClock& clock);

  std::vector<BasisStatus> statuses_;
  std::vector<int> basic_;  // without the slacks of rows that the factors do not have yet
  Factorization factors_;
  EdgeWeights weights_;
  bool factored_ = false;
  bool prefers_stability_ = false;
  std::int64_t repairs_ = 0;
};

}  // namespace echelon::lp
