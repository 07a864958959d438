// The basic variables that are outside their bounds, by position: the candidates of the dual simplex. They
// are listed, so that the choice among them takes time in proportion to their number and not to the rows.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/work_clock.hpp"
#include "lp/edge_weights.hpp"

namespace echelon::lp {

class Violations {
 public:
  explicit Violations(double tolerance) : tolerance_(tolerance) {}

  void reset(int row_count) {
    amounts_.resize(row_count);
    is_listed_.assign(row_count, 0);
    listed_.resize(row_count + 1);
    count_ = 0;
  }

  // Has no branch, since whether a value is within its bounds cannot be predicted.
  void set(int position, double violation) {
    const int is_new = (violation > tolerance_ ? 1 : 0) & ~is_listed_[position];
    amounts_[position] = violation;
    is_listed_[position] |= is_new;
    listed_[count_] = position;
    count_ += is_new;
  }

  [[nodiscard]] bool any() const {
    return std::any_of(listed_.begin(), listed_.begin() + count_,
                       [this](int position) { return amounts_[position] > tolerance_; });
  }

  // The position with the largest violation^2 / weight. Drops from the list what is no longer violated.
  [[nodiscard]] std::optional<int> steepest(std::span<const int> basic, const EdgeWeights& weights,
                                            WorkClock& clock) {
    std::optional<int> best;
    double best_merit = -1;
    int kept = 0;
    for (const int position : std::span(listed_).first(count_)) {
      const double amount = amounts_[position];
      const int is_violated = amount > tolerance_ ? 1 : 0;
      is_listed_[position] = is_violated;
      listed_[kept] = position;
      kept += is_violated;
      const double weight = weights[basic[position]];
      if (amount * std::abs(amount) > best_merit * weight && is_violated != 0) [[unlikely]] {
        best = position;
        best_merit = amount * amount / weight;
      }
    }
    clock.tick(100 + 3 * count_);
    count_ = kept;
    return best;
  }

 private:
  double tolerance_;
  std::vector<double> amounts_;  // by position
  std::vector<int> is_listed_;   // by position
  std::vector<int> listed_;      // the first `count_` include all violated positions
  std::int64_t count_ = 0;
};

}  // namespace echelon::lp
