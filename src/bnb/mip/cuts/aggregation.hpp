// A weighted sum of rows, on its way to a cut.
//
// The sum is an equation in the point's variables. Measuring each variable from its nearest bound turns
// either direction of it into a MixedKnapsack; a cut for that is then written in the columns again.
#pragma once

#include <optional>
#include <vector>

#include "base/work_clock.hpp"
#include "bnb/mip/cuts/mixed_knapsack.hpp"
#include "bnb/mip/cuts/point.hpp"
#include "bnb/mip/cuts/sparse_sum.hpp"
#include "bnb/mip/cuts/split_reason.hpp"

namespace echelon::bnb {

class Aggregation {
 public:
  // With `reasons`, all cuts must come from rounding, and each appends its reason.
  Aggregation(const Point& point, WorkClock& clock, std::vector<SplitReason>* reasons = nullptr)
      : point_(point),
        clock_(clock),
        reasons_(reasons),
        sum_(point.variable_count()),
        scratch_(point.variable_count()) {}

  void clear() { sum_.clear(); }
  void add_row(int row, double weight);

  // By variable.
  [[nodiscard]] const SparseSum& sum() const { return sum_; }

  // Of sign * sum <= 0. Nothing if a variable has no bound to be measured from.
  [[nodiscard]] std::optional<MixedKnapsack> knapsack(double sign);

  // Appends the cut, unless there is none or it is numerically unsafe. Returns whether it did.
  bool emit(const std::optional<MixedKnapsack>& cut, std::vector<lp::Row>& cuts);

 private:
  [[nodiscard]] bool substitute(int index, double coefficient, MixedKnapsack& knapsack);
  void write_back(const MixedKnapsack::Term& term, double& limit);
  [[nodiscard]] SplitReason explain(const MixedKnapsack& cut, double limit);
  [[nodiscard]] std::vector<lp::Column::Entry> rows_on_side(const MixedKnapsack& cut, double of_split,
                                                            double of_knapsack);

  const Point& point_;
  WorkClock& clock_;
  std::vector<SplitReason>* reasons_;
  SparseSum sum_;
  SparseSum scratch_;

  // Of the last knapsack.
  double sign_ = 1;
  std::vector<lp::Column::Entry> ties_;  // the rows of its variable bounds, with their weights
};

}  // namespace echelon::bnb
