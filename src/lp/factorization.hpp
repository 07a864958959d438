// The factors of a basis matrix B, kept up to date by the method of Forrest and Tomlin (1972):
//
//     R_k ... R_1 L^-1 B = U.
//
// L and U are triangular, and each R is the identity but for one row. When a column of B is replaced, its
// transform (the spike) replaces that column of U and moves to the end of the order. The row that moves with
// it now lies below the diagonal, and one more R clears it.
//
// The columns of B are numbered by the row of their pivot, which is called their position.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/work_clock.hpp"
#include "lp/compressed.hpp"
#include "lp/lines.hpp"
#include "lp/sparse_vector.hpp"
#include "lp/triangle.hpp"

namespace echelon::lp {

class Factorization {
 public:
  static constexpr int unit_column = -1;

  // Factorizes as many of the columns as are independent, completed by columns -e_i. Returns the column at
  // each position, or `unit_column`. If the clock expires, returns nothing and keeps the old factors.
  std::optional<std::vector<int>> factorize(const Lines<Nonzero>& columns, int row_count, double threshold,
                                            WorkClock& clock);

  // Overwrite x with B^-1 x, or with B^-T x.
  void solve(SparseVector& x, WorkClock& clock);
  void solve_transposed(SparseVector& x, WorkClock& clock);

  // The two solves of a pivot. They keep the intermediate results that `replace_column` needs.
  void solve_entering(SparseVector& column, WorkClock& clock);
  void solve_leaving(int position, SparseVector& inverse_row, WorkClock& clock);

  // Does `solve_entering`, and sets `product` to B^-1 times `other`. If that is dense, one pass serves both,
  // and `product` may not list its nonzeros.
  void solve_entering_with(SparseVector& column, const SparseVector& other, SparseVector& product,
                           WorkClock& clock);

  // Puts the last entering column at the last leaving position. `pivot` is its solved entry there.
  void replace_column(int position, double pivot, WorkClock& clock);

  // Borders B with a row, given by position and then destroyed, and a column -e_i.
  void add_row(SparseVector& row, WorkClock& clock);

  [[nodiscard]] int size() const { return upper_.size(); }
  [[nodiscard]] int update_count() const { return size_of(cleared_rows_); }

  // The ratio tests take smaller entries for zeros. Updated factors make more noise than fresh ones.
  [[nodiscard]] double min_pivot() const { return update_count() == 0 ? 1e-9 : 1e-7; }

  // What the updates have added to the work of all solves so far, and what the factors took to compute.
  [[nodiscard]] std::int64_t update_overhead() const { return update_overhead_; }
  [[nodiscard]] std::int64_t factorization_work() const { return factorization_work_; }

 private:
  void solve_lower(SparseVector& x, WorkClock& clock);
  void solve_lower_transposed(SparseVector& x, WorkClock& clock);
  void solve_pairs(SparseVector& column, SparseVector& product, WorkClock& clock);
  void add_row_operation(int row, std::span<const Nonzero> multiples, double factor);

  Triangle lower_;
  Triangle upper_;
  Compressed row_operations_;      // R_k adds these multiples of other rows ...
  std::vector<int> cleared_rows_;  // ... to this row
  std::vector<Nonzero> spike_;
  std::vector<Nonzero> upper_inverse_row_;
  std::vector<Pair> pairs_;  // empty between solves
  std::int64_t spike_nonzeros_ = 0;
  std::int64_t update_overhead_ = 0;
  std::int64_t factorization_work_ = 0;
};

}  // namespace echelon::lp
