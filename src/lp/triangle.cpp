#include "lp/triangle.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace echelon::lp {
namespace {

// Once more than one index in this many is nonzero, trying them all is faster than keeping the bit set.
constexpr int sparse_ratio = 12;

constexpr unsigned word_bits = 64;

}  // namespace

int Triangle::assign_columns(Lines<Nonzero> columns, std::vector<int> order,
                             std::span<const double> diagonal) {
  columns_ = std::move(columns);
  set_order(std::move(order), diagonal);
  return transpose(columns_, size(), 0, rows_);
}

int Triangle::assign_rows(Lines<Nonzero> rows, std::vector<int> order, std::span<const double> diagonal) {
  rows_ = std::move(rows);
  set_order(std::move(order), diagonal);
  return transpose(rows_, size(), 0, columns_);
}

void Triangle::set_order(std::vector<int> order, std::span<const double> diagonal) {
  order_ = std::move(order);
  ranks_.resize(order_.size());
  inverse_diagonal_.resize(order_.size());
  for (int rank = 0; rank < size(); ++rank) ranks_[order_[rank]] = rank;
  for (int index = 0; index < size(); ++index) inverse_diagonal_[index] = 1 / diagonal[index];
}

template <bool ascending>
void Triangle::substitute(const Lines<Nonzero>& lines, SparseVector& x, WorkClock& clock) {
  const int steps = size_of(order_);
  const auto step_of = [steps](int rank) { return ascending ? rank : steps - 1 - rank; };  // its own inverse
  double* values = x.values();
  int* found = x.indices();
  int count = 0;
  std::int64_t work = 0;

  const auto eliminate = [&](int index, auto&& reach) {
    if (std::abs(values[index]) <= drop_tolerance) {
      values[index] = 0;
      return;
    }
    const double value = values[index] * inverse_diagonal_[index];
    values[index] = value;
    found[count++] = index;
    for (const Nonzero& nonzero : lines[index]) {
      values[nonzero.index] -= value * nonzero.value;
      reach(nonzero.index);
    }
    work += 8 + lines.size(index);
  };

  int next_step = 0;
  const int sparse_limit = size() / sparse_ratio;
  if (x.count() < sparse_limit) {
    reached_.resize(steps / word_bits + 1);
    const auto reach = [&](int index) {
      const auto step = static_cast<unsigned>(step_of(ranks_[index]));
      reached_[step / word_bits] |= std::uint64_t{1} << (step % word_bits);
    };
    for (const int index : x.nonzeros()) reach(index);
    for (int word = 0; word < size_of(reached_); ++word) {
      while (reached_[word] != 0 && count < sparse_limit) {
        const int step = word * static_cast<int>(word_bits) + std::countr_zero(reached_[word]);
        reached_[word] &= reached_[word] - 1;
        eliminate(order_[step_of(step)], reach);
        next_step = step + 1;
      }
      reached_[word] = 0;
    }
    if (count < sparse_limit) next_step = steps;
    work = 2 * work + size_of(reached_);
  }
  for (int step = next_step; step < steps; ++step) {
    const int index = order_[step_of(step)];
    if (index != vacated) eliminate(index, [](int) {});
  }
  x.set_count(count);
  clock.tick(work + steps - next_step);
}

void Triangle::solve(SparseVector& x, WorkClock& clock) { substitute<false>(columns_, x, clock); }

void Triangle::solve_transposed(SparseVector& x, WorkClock& clock) { substitute<true>(rows_, x, clock); }

void Triangle::grow(double diagonal) {
  const int index = size();
  ranks_.push_back(size_of(order_));
  order_.push_back(index);
  inverse_diagonal_.push_back(1 / diagonal);
  columns_.add_line();
  rows_.add_line();
}

void Triangle::replace(int index, std::span<const Nonzero> column, double diagonal, WorkClock& clock) {
  std::int64_t work = std::int64_t{6} * size_of(column);
  for (const Nonzero& nonzero : columns_[index]) {
    work += 8 + rows_.size(nonzero.index) / 4;
    rows_.erase(nonzero.index, index);
  }
  for (const Nonzero& nonzero : rows_[index]) {
    work += 8 + columns_.size(nonzero.index) / 4;
    columns_.erase(nonzero.index, index);
  }
  rows_.truncate(index, 0);
  columns_.assign(index, column);
  for (const Nonzero& nonzero : column) rows_.push(nonzero.index, {index, nonzero.value});

  inverse_diagonal_[index] = 1 / diagonal;
  order_[ranks_[index]] = vacated;
  ranks_[index] = size_of(order_);
  order_.push_back(index);
  clock.tick(work);
}

}  // namespace echelon::lp
