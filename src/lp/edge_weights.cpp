#include "lp/edge_weights.hpp"

#include <algorithm>
#include <cstdint>

#include "lp/compressed.hpp"

namespace echelon::lp {
namespace {

constexpr double unknown = 0;

// Cancellation in the update can leave a weight near or below zero, and its variable would always win.
constexpr double min_weight = 1e-4;

// Enough for all weights of a master. In a large program, exact weights cost more than the pivots they save.
constexpr std::int64_t max_completion_work = 20'000'000;

}  // namespace

void EdgeWeights::insert_unknown(int place, int count) {
  weights_.insert(weights_.begin() + place, count, unknown);
}

void EdgeWeights::renumber(std::span<const int> new_variable) { lp::renumber(weights_, new_variable); }

void EdgeWeights::forget(int variable) { weights_[variable] = unknown; }

void EdgeWeights::forget_all() { std::fill(weights_.begin(), weights_.end(), unknown); }

void EdgeWeights::complete(std::span<const int> basic, Factorization& factors, WorkClock& clock) {
  const std::int64_t start = clock.spent();
  if (std::none_of(basic.begin(), basic.end(),
                   [this](int variable) { return weights_[variable] == unknown; }))
    return;
  SparseVector inverse_row(size_of(basic));
  for (int position = 0; position < size_of(basic); ++position) {
    double& weight = weights_[basic[position]];
    if (weight != unknown) continue;
    weight = 1;
    if (clock.spent() - start > max_completion_work || clock.expired()) continue;
    inverse_row.clear();
    inverse_row.add(position, 1);
    factors.solve_transposed(inverse_row, clock);
    weight = std::max(min_weight, inverse_row.squared_norm());
  }
}

void EdgeWeights::update(std::span<const int> basic, int position, int entering, const SparseVector& column,
                         const SparseVector& products, WorkClock& clock) {
  // Row i of B^-1 loses column[i] / pivot times row p. B^-1 times row p holds the products of the two rows.
  const double pivot = column[position];
  const double new_weight = weights_[basic[position]] / (pivot * pivot);
  const double cross_factor = 2 / pivot;
  for (const int other : column.nonzeros()) {
    double& weight = weights_[basic[other]];
    weight = std::max(min_weight,
                      weight + column[other] * (column[other] * new_weight - cross_factor * products[other]));
  }
  weights_[entering] = std::max(min_weight, new_weight);
  clock.tick(std::int64_t{3} * column.count());
}

}  // namespace echelon::lp
