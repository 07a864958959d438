#include <algorithm>
#include <bitset>
#include <unordered_set>
#include <utility>

#include "bnb/mip/cuts/aggregation.hpp"
#include "bnb/mip/cuts/families.hpp"

namespace echelon::bnb {
namespace {

// The system holds the tightest rows, and the columns furthest from their bounds.
constexpr int max_size = 512;
constexpr int max_cuts = 100;

// The cut is violated by half of (1 - weight), where the weight adds the slacks of its rows and odd columns.
constexpr double max_weight = 0.9;

using Bits = std::bitset<max_size>;

struct Combination {
  Bits odd_columns;
  Bits rows;
  bool is_odd = false;
  double slack = 0;  // of its rows; too high if one has cancelled
};

double nearest_bound(const Point& point, int index) {
  const lp::Range& range = point.variable(index).range;
  return point.distance(index, 1) < point.distance(index, 0) ? range.upper : range.lower;
}

bool is_odd(double whole) { return std::fmod(whole, 2) != 0; }

class ParitySystem {
 public:
  ParitySystem(const Point& point, WorkClock& clock)
      : point_(point), clock_(clock), places_(point.column_count(), -1) {
    for (const int column : point.model().integers()) {
      if (point.slack(column) > feasibility_tolerance) columns_.push_back(column);
    }
    std::ranges::stable_sort(columns_, {}, [&](int column) { return -point.slack(column); });
    columns_.resize(std::min(max_size, size_of(columns_)));
    for (int place = 0; place < size_of(columns_); ++place) places_[columns_[place]] = place;

    std::vector<std::pair<double, int>> by_slack;
    for (int row = 0; row < point.model().row_count(); ++row) {
      const double slack = point.slack(point.column_count() + row);
      if (point.activity_of(row).is_integer && slack < max_weight)
        by_slack.emplace_back(std::max(slack, feasibility_tolerance), row);
    }
    std::ranges::sort(by_slack);
    for (const auto& [slack, row] : by_slack) {
      if (size_of(rows_) < max_size) add_row(row, slack);
    }
  }

  // Eliminates one column after the other, and notes each promising combination on the way.
  std::vector<std::vector<int>> promising_sums() {
    for (const Combination& combination : combinations_) note(combination);
    std::vector<bool> is_pivot(combinations_.size());
    for (int place = 0; place < size_of(columns_) && size_of(found_) < max_cuts && !clock_.expired();
         ++place) {
      clock_.tick(std::int64_t{4} * size_of(combinations_));
      int pivot = -1;
      for (int index = 0; index < size_of(combinations_); ++index) {
        if (is_pivot[index] || !combinations_[index].odd_columns[place]) continue;
        if (pivot < 0 || combinations_[index].slack < combinations_[pivot].slack) pivot = index;
      }
      if (pivot < 0 || combinations_[pivot].slack >= point_.slack(columns_[place])) continue;
      is_pivot[pivot] = true;
      eliminate(place, pivot);
    }
    return std::move(found_);
  }

 private:
  void add_row(int row, double slack) {
    clock_.tick(std::int64_t{10} * size_of(point_.row(row).entries));
    Combination combination{{}, {}, is_odd(nearest_bound(point_, point_.column_count() + row)), slack};
    for (const lp::Row::Entry& entry : point_.row(row).entries) {
      if (!is_odd(entry.value)) continue;
      if (places_[entry.column] >= 0) combination.odd_columns.set(places_[entry.column]);
      const double bound = nearest_bound(point_, entry.column);
      if (bound != 0 && is_odd(bound)) combination.is_odd = !combination.is_odd;
    }
    if (combination.odd_columns.none() && !combination.is_odd) return;
    combination.rows.set(rows_.size());
    rows_.push_back(row);
    combinations_.push_back(combination);
  }

  void eliminate(int place, int pivot_index) {
    const Combination& pivot = combinations_[pivot_index];
    for (Combination& other : combinations_) {
      if (&other == &pivot || !other.odd_columns[place]) continue;
      other = {other.odd_columns ^ pivot.odd_columns, other.rows ^ pivot.rows, other.is_odd != pivot.is_odd,
               other.slack + pivot.slack};
      clock_.tick(30);
      note(other);
    }
  }

  void note(const Combination& combination) {
    if (!combination.is_odd || size_of(found_) >= max_cuts) return;
    double weight = combination.slack;
    int place = 0;
    for (; place < size_of(columns_) && weight < max_weight; ++place) {
      if (combination.odd_columns[place]) weight += point_.slack(columns_[place]);
    }
    clock_.tick(place);
    if (weight >= max_weight || !seen_.insert(combination.rows).second) return;
    std::vector<int>& sum = found_.emplace_back();
    for (int index = 0; index < size_of(rows_); ++index) {
      if (combination.rows[index]) sum.push_back(rows_[index]);
    }
  }

  const Point& point_;
  WorkClock& clock_;
  std::vector<int> columns_;
  std::vector<int> places_;  // by column: its place in columns_, or -1
  std::vector<int> rows_;
  std::vector<Combination> combinations_;
  std::unordered_set<Bits> seen_;
  std::vector<std::vector<int>> found_;
};

}  // namespace

void separate_zero_half_cuts(const Point& point, std::vector<lp::Row>& cuts, WorkClock& clock) {
  Aggregation aggregation(point, clock);
  for (const std::vector<int>& rows : ParitySystem(point, clock).promising_sums()) {
    if (clock.expired()) return;
    aggregation.clear();
    for (const int row : rows) aggregation.add_row(row, 0.5);
    if (std::optional<MixedKnapsack> knapsack = aggregation.knapsack(1))
      aggregation.emit(round_by(std::move(*knapsack), 1), cuts);
  }
}

}  // namespace echelon::bnb
