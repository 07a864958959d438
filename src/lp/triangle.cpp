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
  return transpose_into(columns_, rows_);
}

int Triangle::assign_rows(Lines<Nonzero> rows, std::vector<int> order, std::span<const double> diagonal) {
  rows_ = std::move(rows);
  set_order(std::move(order), diagonal);
  return transpose_into(rows_, columns_);
}

int Triangle::transpose_into(const Lines<Nonzero>& from, Lines<Nonzero>& to) {
  const int nonzeros = transpose(from, size(), 0, to);
  filled_columns_ = filled_ranks(columns_);
  filled_rows_ = filled_ranks(rows_);
  return nonzeros;
}

Triangle::Filled Triangle::filled_ranks(const Lines<Nonzero>& lines) const {
  Filled filled{0, size()};
  while (filled.begin < filled.end && lines.size(order_[filled.end - 1]) == 0) --filled.end;
  while (filled.begin < filled.end && lines.size(order_[filled.begin]) == 0) ++filled.begin;
  return filled;
}

void Triangle::set_order(std::vector<int> order, std::span<const double> diagonal) {
  order_ = std::move(order);
  ranks_.resize(order_.size());
  inverse_diagonal_.resize(order_.size());
  for (int rank = 0; rank < size(); ++rank) ranks_[order_[rank]] = rank;
  for (int index = 0; index < size(); ++index) inverse_diagonal_[index] = 1 / diagonal[index];
}

bool Triangle::reads_list_of(const SparseVector& x) const { return x.count() < size() / sparse_ratio; }

template <bool ascending>
void Triangle::substitute(const Lines<Nonzero>& lines, Filled filled, SparseVector& x, WorkClock& clock) {
  const int steps = size_of(order_);
  const auto step_of = [steps](int rank) { return ascending ? rank : steps - 1 - rank; };  // its own inverse
  double* values = x.values();
  int* found = x.indices();
  const int* order = order_.data();
  const double* inverse_diagonal = inverse_diagonal_.data();
  int count = 0;
  std::int64_t work = 0;

  const auto eliminate = [&](int index, auto&& reach) {
    if (std::abs(values[index]) <= drop_tolerance) {
      values[index] = 0;
      return;
    }
    const double value = values[index] * inverse_diagonal[index];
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
  if (reads_list_of(x)) {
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

  // An index with an empty line affects no other, and is finished without a branch.
  const auto finish = [&](int begin, int end) {
    for (int step = begin; step < end; ++step) {
      const int index = order[step_of(step)];
      if (index == vacated) continue;
      const int is_nonzero = std::abs(values[index]) > drop_tolerance ? 1 : 0;
      values[index] *= is_nonzero * inverse_diagonal[index];
      found[count] = index;
      count += is_nonzero;
    }
  };
  const int begin = std::max(next_step, ascending ? filled.begin : steps - filled.end);
  const int end = std::max(next_step, ascending ? filled.end : steps - filled.begin);
  finish(next_step, begin);
  for (int step = begin; step < end; ++step) {
    const int index = order[step_of(step)];
    if (index != vacated) eliminate(index, [](int) {});
  }
  finish(end, steps);
  x.set_count(count);
  clock.tick(30 + work + std::int64_t{2} * (steps - next_step));
}

void Triangle::solve(SparseVector& x, WorkClock& clock) {
  substitute<false>(columns_, filled_columns_, x, clock);
}

void Triangle::solve_transposed(SparseVector& x, WorkClock& clock) {
  substitute<true>(rows_, filled_rows_, x, clock);
}

void Triangle::solve_undivided(std::span<Pair> x, WorkClock& clock) const {
  std::int64_t work = std::int64_t{2} * (filled_columns_.end - filled_columns_.begin);
  for (int rank = filled_columns_.end - 1; rank >= filled_columns_.begin; --rank) {
    const int index = order_[rank];
    if (index == vacated || std::abs(x[index].first) + std::abs(x[index].second) <= drop_tolerance) continue;
    const Pair value = -inverse_diagonal_[index] * x[index];
    for (const Nonzero& nonzero : columns_[index]) x[nonzero.index] += nonzero.value * value;
    work += 10 + columns_.size(index);
  }
  clock.tick(work);
}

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
  filled_columns_.end = size_of(order_);
  filled_rows_ = {0, size_of(order_)};
  clock.tick(work);
}

}  // namespace echelon::lp
