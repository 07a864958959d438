// The families that choose a sum of rows and leave the rest to Aggregation: Gomory, MIR and cover cuts.
#include <algorithm>
#include <utility>

#include "bnb/mip/cuts/aggregation.hpp"
#include "bnb/mip/cuts/families.hpp"

namespace echelon::bnb {
namespace {

constexpr int max_tableau_rows = 100;
constexpr double least_fraction = 0.01;

// Smaller multipliers in a tableau row are noise. Any multipliers give a valid cut.
constexpr double least_multiplier = 1e-9;

constexpr int max_rows_in_sum = 6;
constexpr double largest_multiplier = 1e4;

double row_slack(const Point& point, int row) { return point.slack(point.column_count() + row); }

bool has_fractional_term(const MixedKnapsack& knapsack) {
  return std::ranges::any_of(knapsack.integers,
                             [](const MixedKnapsack::Term& term) { return !is_whole(term.value); });
}

bool round_both_ways(Aggregation& aggregation, std::vector<lp::Row>& cuts, WorkClock& clock) {
  bool has_cut = false;
  for (const double sign : {1, -1}) {
    std::optional<MixedKnapsack> knapsack = aggregation.knapsack(sign);
    if (knapsack && has_fractional_term(*knapsack))
      has_cut |= aggregation.emit(round_at_best(std::move(*knapsack), clock), cuts);
  }
  return has_cut;
}

// The row of the model, not yet in the sum, and the weight that cancel the continuous column furthest from
// its bounds. Tight and short rows are preferred.
std::optional<std::pair<int, double>> next_row(const Point& point, const SparseSum& sum) {
  std::optional<std::pair<int, double>> best;
  double best_distance = feasibility_tolerance;
  for (const int column : sum.indices()) {
    if (column >= point.column_count() || point.variable(column).is_integer || std::abs(sum[column]) < 1e-9)
      continue;
    const double distance = point.slack(column);
    if (distance <= best_distance) continue;
    std::pair least_burden(lp::infinity, 0);
    for (const lp::Column::Entry& entry : point.model().column(column).entries) {
      const double weight = -sum[column] / entry.value;
      const std::pair burden(std::max(std::abs(weight) * row_slack(point, entry.row), feasibility_tolerance),
                             size_of(point.row(entry.row).entries));
      const bool is_safe = std::abs(weight) < largest_multiplier && std::abs(weight) > 1 / largest_multiplier;
      if (!is_safe || sum[point.column_count() + entry.row] != 0 || burden >= least_burden ||
          burden.first >= std::abs(sum[column]) * distance) {
        continue;
      }
      least_burden = burden;
      best = {entry.row, weight};
      best_distance = distance;
    }
  }
  return best;
}

}  // namespace

void separate_gomory_cuts(const Point& point, lp::Simplex& lp, std::vector<lp::Row>& cuts, WorkClock& clock,
                          std::vector<SplitReason>* reasons) {
  std::vector<std::pair<double, int>> fractional;
  for (const int column : point.model().integers()) {
    const double value = point.variable(column).value;
    const double fraction = std::abs(value - std::round(value));
    if (fraction >= least_fraction && lp.status(lp::ColumnIndex(column)) == lp::BasisStatus::basic) {
      fractional.emplace_back(-fraction, column);
    }
  }
  std::ranges::sort(fractional);
  fractional.resize(std::min(max_tableau_rows, size_of(fractional)));
  Aggregation aggregation(point, clock, reasons);
  for (const auto& entry : fractional) {
    if (clock.expired()) return;
    aggregation.clear();
    for (const auto& [row, weight] : lp.inverse_row(lp::ColumnIndex(entry.second), clock)) {
      if (std::abs(weight) > least_multiplier) aggregation.add_row(row, weight);
    }
    if (std::optional<MixedKnapsack> knapsack = aggregation.knapsack(1)) {
      aggregation.emit(round_at_best(std::move(*knapsack), clock), cuts);
    }
  }
}

void separate_mir_cuts(const Point& point, std::vector<lp::Row>& cuts, WorkClock& clock,
                       std::vector<SplitReason>* reasons) {
  Aggregation aggregation(point, clock, reasons);
  for (int start = 0; start < point.model().row_count() && !clock.expired(); ++start) {
    aggregation.clear();
    std::optional<std::pair<int, double>> next = {{start, 1}};
    for (int length = 0; next && length < max_rows_in_sum; ++length) {
      aggregation.add_row(next->first, next->second);
      if (round_both_ways(aggregation, cuts, clock)) break;
      next = next_row(point, aggregation.sum());
    }
  }
}

void separate_cover_cuts(const Point& point, std::vector<lp::Row>& cuts, WorkClock& clock) {
  Aggregation aggregation(point, clock);
  for (int row = 0; row < point.model().row_count() && !clock.expired(); ++row) {
    if (point.row(row).entries.size() < 3) continue;
    aggregation.clear();
    aggregation.add_row(row, 1);
    for (const double sign : {1, -1}) {
      if (std::isinf(sign > 0 ? point.row(row).upper : point.row(row).lower)) continue;
      std::optional<MixedKnapsack> knapsack = aggregation.knapsack(sign);
      if (knapsack && has_fractional_term(*knapsack))
        aggregation.emit(lifted_cover(std::move(*knapsack), clock), cuts);
    }
  }
}

}  // namespace echelon::bnb
