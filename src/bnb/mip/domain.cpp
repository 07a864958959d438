#include "bnb/mip/domain.hpp"

#include <algorithm>
#include <utility>

namespace echelon::bnb {
namespace {

// A derived bound on a continuous or wide column must cut off this share of its range, or rows could trade
// tiny improvements forever.
constexpr double least_progress = 0.05;

// Larger derived bounds do more harm to the arithmetic than good to the search.
constexpr double largest_bound = 1e8;

// One call visits each row about this often at most.
constexpr int max_sweeps = 5;

// Every slack is widened by this share of the terms it was computed from. Otherwise a small coefficient would
// blow up their rounding error into a wrong bound.
constexpr double rounding_error = 1e-13;

constexpr int work_per_entry = 4;

}  // namespace

Domain::Domain(const Model& model, bool propagates)
    : model_(model), propagates_(propagates), rows_(model.row_count()) {
  for (const lp::Column& column : model.program().columns) {
    bounds_.push_back({column.lower, column.upper});
    is_empty_ = is_empty_ || column.lower > column.upper;
  }
  for (int row = 0; propagates && row < model.row_count(); ++row) {
    RowState& state = rows_[row];
    state.limits = {model.rows()[row].upper, model.rows()[row].lower};
    for (const lp::Row::Entry& entry : model.rows()[row].entries) {
      state.widest_term =
          std::max(state.widest_term, std::abs(entry.value) * (upper(entry.column) - lower(entry.column)));
    }
    state.is_queued = true;
    queue_.push_back(row);
  }
}

void Domain::tighten(const BoundChange& change) {
  const double sign = change.is_upper ? 1 : -1;
  const double before = bounds_[change.column][change.is_upper ? 1 : 0];
  const double opposite = bounds_[change.column][change.is_upper ? 0 : 1];
  if (sign * (opposite - change.value) > feasibility_tolerance) is_empty_ = true;
  const double value = sign * std::max(sign * change.value, sign * opposite);
  if (is_empty_ || sign * value >= sign * before) return;
  trail_.push_back({{change.column, change.is_upper, value}, before});
  set_bound(change.column, change.is_upper, value, true);
}

void Domain::undo(int mark) {
  for (; size_of(trail_) > mark; trail_.pop_back()) {
    set_bound(trail_.back().change.column, trail_.back().change.is_upper, trail_.back().before, false);
  }
  for (const int row : queue_) rows_[row].is_queued = false;
  queue_.clear();
  is_empty_ = false;
}

void Domain::set_bound(int column, bool is_upper, double value, bool wakes_rows) {
  const double before = std::exchange(bounds_[column][is_upper ? 1 : 0], value);
  if (!propagates_) return;
  const int infinite_change = (std::isinf(value) ? 1 : 0) - (std::isinf(before) ? 1 : 0);
  const double finite_change = (std::isinf(value) ? 0 : value) - (std::isinf(before) ? 0 : before);
  work_ += std::int64_t{work_per_entry} * size_of(model_.column(column).entries);
  for (const lp::Column::Entry& entry : model_.column(column).entries) {
    RowState& row = rows_[entry.row];
    const int side = (entry.value > 0) == is_upper ? 1 : 0;
    Extreme& extreme = row.extremes[side];
    extreme.finite_part += entry.value * finite_change;
    extreme.infinite_terms += infinite_change;
    if (!wakes_rows || row.is_queued || extreme.infinite_terms > 1) continue;
    const double slack = (side == 0 ? 1 : -1) * (row.limits[side] - extreme.finite_part);
    if (slack < row.widest_term) {
      row.is_queued = true;
      queue_.push_back(entry.row);
    }
  }
}

bool Domain::propagate(WorkClock& clock) {
  const int most_visits = max_sweeps * model_.row_count();
  for (int next = 0; next < std::min(size_of(queue_), most_visits) && !is_empty_; ++next) {
    const int row = queue_[next];
    const std::array<double, 2> magnitudes = measure(row);
    rows_[row].is_queued = false;
    for (const int side : {0, 1}) propagate_side(row, side, magnitudes[side]);
  }
  for (const int row : queue_) rows_[row].is_queued = false;
  queue_.clear();
  clock.tick(std::exchange(work_, 0));
  return !is_empty_;
}

// From scratch, so that no bound rests on the errors that updates pile up. Returns the sum of the
// terms' absolute values in each extreme.
std::array<double, 2> Domain::measure(int row) {
  std::array<double, 2> magnitudes = {0, 0};
  std::array<Extreme, 2> extremes;
  for (const lp::Row::Entry& entry : model_.rows()[row].entries) {
    for (const int side : {0, 1}) {
      const double bound = bounds_[entry.column][entry.value > 0 ? side : 1 - side];
      if (std::isinf(bound)) {
        ++extremes[side].infinite_terms;
      } else {
        extremes[side].finite_part += entry.value * bound;
        magnitudes[side] += std::abs(entry.value * bound);
      }
    }
  }
  rows_[row].extremes = extremes;
  work_ += std::int64_t{2} * work_per_entry * size_of(model_.rows()[row].entries);
  return magnitudes;
}

void Domain::propagate_side(int row, int side, double magnitude) {
  const Extreme extreme = rows_[row].extremes[side];
  const double sign = side == 0 ? 1 : -1;
  const double limit = rows_[row].limits[side];
  if (extreme.infinite_terms > 1 || std::isinf(limit)) return;
  const double safe_slack =
      sign * (limit - extreme.finite_part) + rounding_error * (magnitude + std::abs(limit));
  if (safe_slack >= rows_[row].widest_term) return;
  if (extreme.infinite_terms == 0 && safe_slack < -feasibility_tolerance) is_empty_ = true;
  for (const lp::Row::Entry& entry : model_.rows()[row].entries) {
    const double coefficient = sign * entry.value;
    const double best = bounds_[entry.column][coefficient > 0 ? 0 : 1];
    const double slack = safe_slack + (model_.is_integer(entry.column) ? feasibility_tolerance : 0);
    if (extreme.infinite_terms == 1) {
      if (std::isinf(best)) derive(entry.column, coefficient > 0, slack / coefficient);
    } else if (std::abs(coefficient) * (upper(entry.column) - lower(entry.column)) > slack) {
      derive(entry.column, coefficient > 0, best + std::max(slack, 0.0) / coefficient);
    }
  }
}

void Domain::derive(int column, bool is_upper, double value) {
  if (std::abs(value) > largest_bound) return;
  if (model_.is_integer(column)) {
    value =
        is_upper ? std::floor(value + feasibility_tolerance) : std::ceil(value - feasibility_tolerance) + 0.0;
  }
  const double range = upper(column) - lower(column);
  const double progress = is_upper ? upper(column) - value : value - lower(column);
  const double scale = std::isinf(range) ? std::abs(value) : range;
  const bool is_narrow_integer = model_.is_integer(column) && range * least_progress <= 1;
  if (is_narrow_integer || progress > std::max(least_progress * scale, 1000 * feasibility_tolerance)) {
    tighten({column, is_upper, value});
  }
}

}  // namespace echelon::bnb
