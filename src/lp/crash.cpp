#include "lp/crash.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <queue>
#include <tuple>
#include <utility>

namespace echelon::lp {
namespace {

// A pivot below this share of the largest entry of its column would make the basis ill-conditioned.
constexpr double min_pivot_share = 0.9;

class Crash {
 public:
  explicit Crash(const ScaledProgram& program)
      : program_(program),
        matrix_(program.matrix()),
        is_candidate_(matrix_.column_count()),
        candidates_in_(matrix_.row_count()) {
    for (int column = 0; column < matrix_.column_count(); ++column) {
      if (!is_promising(column)) continue;
      is_candidate_[column] = 1;
      matrix_.for_each_in_column(column, [&](int row, double) { ++candidates_in_[row]; });
    }
    for (int row = 0; row < matrix_.row_count(); ++row) enqueue(row);
  }

  // The equation with the fewest candidates, since its pivot rules out the others.
  [[nodiscard]] std::optional<int> next_row() {
    while (!queue_.empty()) {
      const auto [count, row] = queue_.top();
      queue_.pop();
      if (count == candidates_in_[row]) return row;
    }
    return std::nullopt;
  }

  // The candidate with the fewest bounds, and then the fewest entries.
  [[nodiscard]] std::optional<int> best_column(int row) const {
    const auto rank = [this](int column) {
      return std::tuple(bound_count(column), matrix_.column_size(column), column);
    };
    std::optional<int> best;
    matrix_.for_each_in_row(row, [&](int column, double value) {
      if (is_candidate_[column] == 0 || (best && rank(*best) < rank(column))) return;
      double largest = 0;
      matrix_.for_each_in_column(column,
                                 [&](int, double entry) { largest = std::max(largest, std::abs(entry)); });
      if (std::abs(value) >= min_pivot_share * largest) best = column;
    });
    return best;
  }

  // No later pivot column has an entry in this row, which is what keeps the basis triangular.
  void rule_out_columns_of(int row) {
    matrix_.for_each_in_row(row, [&](int column, double) {
      if (std::exchange(is_candidate_[column], 0) == 0) return;
      matrix_.for_each_in_column(column, [&](int other, double) {
        --candidates_in_[other];
        if (other != row) enqueue(other);
      });
    });
  }

 private:
  using Entry = std::pair<int, int>;  // a number of candidates, and the row that had it

  [[nodiscard]] bool is_fixed(int variable) const {
    return program_.lower()[variable] >= program_.upper()[variable];
  }
  [[nodiscard]] int bound_count(int variable) const {
    return (program_.lower()[variable] > -infinity ? 1 : 0) + (program_.upper()[variable] < infinity ? 1 : 0);
  }

  // Basic columns without a cost leave the duals at zero, and so as feasible as those of the slack basis.
  [[nodiscard]] bool is_promising(int column) const {
    return !is_fixed(column) && program_.costs()[column] == 0;
  }

  void enqueue(int row) {
    if (candidates_in_[row] > 0 && is_fixed(matrix_.slack_of(row))) queue_.emplace(candidates_in_[row], row);
  }

  const ScaledProgram& program_;
  const Matrix& matrix_;
  std::vector<char> is_candidate_;  // by column
  std::vector<int> candidates_in_;  // by row
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
};

}  // namespace

std::vector<BasisStatus> crash_basis(const ScaledProgram& program) {
  const Matrix& matrix = program.matrix();
  std::vector<BasisStatus> statuses(matrix.column_count(), BasisStatus::at_lower);
  statuses.resize(matrix.variable_count(), BasisStatus::basic);
  Crash crash(program);
  while (const std::optional<int> row = crash.next_row()) {
    const std::optional<int> column = crash.best_column(*row);
    if (!column) continue;
    statuses[*column] = BasisStatus::basic;
    statuses[matrix.slack_of(*row)] = BasisStatus::at_lower;
    crash.rule_out_columns_of(*row);
  }
  return statuses;
}

}  // namespace echelon::lp
