// A sparse matrix that is upper triangular once its rows and columns are both put in a given order. Both
// factors of the basis are of this kind: L is upper triangular in the reverse order of the pivots.
//
// A solve visits the indices in order and skips zeros. While the result is sparse, a bit set of the indices
// reached so far finds the next one, so the time follows the nonzeros and not the dimension (what Hall and
// McKinnon 2005 call hypersparsity).
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "base/work_clock.hpp"
#include "lp/lines.hpp"
#include "lp/sparse_vector.hpp"

namespace echelon::lp {

// The entries of two vectors at one index. One instruction does the arithmetic of both.
struct alignas(2 * sizeof(double)) Pair {
  double first;
  double second;

  Pair& operator+=(Pair other) { return *this = *this + other; }
  friend Pair operator+(Pair a, Pair b) {
    return std::bit_cast<Pair>(std::bit_cast<Lanes>(a) + std::bit_cast<Lanes>(b));
  }
  friend Pair operator*(double factor, Pair a) {
    return std::bit_cast<Pair>(factor * std::bit_cast<Lanes>(a));
  }

  using Lanes = double __attribute__((vector_size(2 * sizeof(double))));
};

class Triangle {
 public:
  // Both take the entries off the diagonal, and return their number. `diagonal` is by index.
  int assign_columns(Lines<Nonzero> columns, std::vector<int> order, std::span<const double> diagonal);
  int assign_rows(Lines<Nonzero> rows, std::vector<int> order, std::span<const double> diagonal);

  [[nodiscard]] int size() const { return size_of(ranks_); }
  [[nodiscard]] bool is_diagonal() const { return filled_columns_.begin == filled_columns_.end; }
  [[nodiscard]] double diagonal(int index) const { return 1 / inverse_diagonal_[index]; }

  // Overwrite x with the solution z of Tz = x, or of T'z = x.
  void solve(SparseVector& x, WorkClock& clock);
  void solve_transposed(SparseVector& x, WorkClock& clock);

  // Whether a solve reads which entries of x are nonzero. Once it does not, the list may be incomplete.
  [[nodiscard]] bool reads_list_of(const SparseVector& x) const;

  // Solves Tz = x for two dense vectors in the time of one. Leaves each entry of z times its diagonal entry.
  void solve_undivided(std::span<Pair> x, WorkClock& clock) const;
  [[nodiscard]] std::span<const double> inverse_diagonal() const { return inverse_diagonal_; }

  // Adds a row and a column that meet in `diagonal` and are otherwise empty.
  void grow(double diagonal);

  // Empties the row of `index`, replaces its column, and moves it to the end of the order.
  void replace(int index, std::span<const Nonzero> column, double diagonal, WorkClock& clock);

 private:
  static constexpr int vacated = -1;

  void set_order(std::vector<int> order, std::span<const double> diagonal);

  // The ranks outside of which all rows, or all columns, are empty.
  struct Filled {
    int begin = 0;
    int end = 0;
  };

  [[nodiscard]] Filled filled_ranks(const Lines<Nonzero>& lines) const;
  int transpose_into(const Lines<Nonzero>& from, Lines<Nonzero>& to);

  template <bool ascending>
  void substitute(const Lines<Nonzero>& lines, Filled filled, SparseVector& x, WorkClock& clock);

  Lines<Nonzero> columns_;
  Lines<Nonzero> rows_;
  Filled filled_columns_;
  Filled filled_rows_;
  std::vector<double> inverse_diagonal_;
  std::vector<int> order_;              // by rank: an index, or `vacated`
  std::vector<int> ranks_;              // by index
  std::vector<std::uint64_t> reached_;  // all zero between solves
};

}  // namespace echelon::lp
