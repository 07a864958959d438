#include "bnb/mip/model.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace echelon::bnb {
namespace {

// Rounding errors in a long sum, as a share of its largest term.
constexpr double summation_noise = 1e-12;

// Costs are tried as multiples of 1, 0.1, and so on down to this many decimals.
constexpr int step_decimals = 4;

// 0 unless all costs, times the scale, are whole.
std::int64_t common_divisor(const Model& model, double scale) {
  std::int64_t divisor = 0;
  for (int column = 0; column < model.column_count(); ++column) {
    const double cost = std::abs(model.column(column).cost * scale);
    if (cost == 0) continue;
    if (!model.is_integer(column) || cost > 1e12 || std::abs(cost - std::round(cost)) > 1e-14 * cost)
      return 0;
    divisor = std::gcd(divisor, std::llround(cost));
  }
  return divisor;
}

}  // namespace

double activity(const lp::Row& row, std::span<const double> values) {
  double sum = 0;
  for (const lp::Row::Entry& entry : row.entries) sum += entry.value * values[entry.column];
  return sum;
}

double violation(const lp::Row& row, std::span<const double> values) {
  const double sum = activity(row, values);
  return std::max(row.lower - sum, sum - row.upper);
}

Model::Model(lp::Program program) : program_(std::move(program)), locks_(program_.columns.size()) {
  program_.is_integer.resize(program_.columns.size());
  is_integer_.assign(program_.is_integer.begin(), program_.is_integer.end());
  for (const lp::Range& range : program_.rows) rows_.push_back({range.lower, range.upper, {}});
  for (lp::ColumnIndex index; index < column_count(); ++index) {
    lp::Column& data = program_.columns[index];
    if (is_integer(index)) {
      integers_.push_back(index);
      data.lower = std::ceil(data.lower - feasibility_tolerance) + 0.0;
      data.upper = std::floor(data.upper + feasibility_tolerance);
    }
    std::erase_if(data.entries, [](const lp::Column::Entry& entry) { return entry.value == 0; });
    entry_count_ += size_of(data.entries);
    for (const lp::Column::Entry& entry : data.entries) {
      lp::Row& row = rows_[entry.row];
      row.entries.push_back({index, entry.value});
      if (row.lower > -lp::infinity) ++locks_[index][entry.value > 0 ? 0 : 1];
      if (row.upper < lp::infinity) ++locks_[index][entry.value > 0 ? 1 : 0];
    }
  }
}

double Model::objective(std::span<const double> values) const {
  double sum = program_.offset;
  for (int index = 0; index < column_count(); ++index) sum += column(index).cost * values[index];
  return sum;
}

bool Model::is_feasible(std::span<const double> values) const {
  for (int index = 0; index < column_count(); ++index) {
    const double excess = std::max(column(index).lower - values[index], values[index] - column(index).upper);
    if (!std::isfinite(values[index]) || excess > feasibility_tolerance) return false;
  }
  return std::ranges::all_of(rows_, [&](const lp::Row& row) {
    double largest = 0;
    for (const lp::Row::Entry& entry : row.entries)
      largest = std::max(largest, std::abs(entry.value * values[entry.column]));
    return violation(row, values) <= feasibility_tolerance + summation_noise * largest;
  });
}

double Model::objective_step() const {
  double scale = 1;
  for (int decimals = 0; decimals <= step_decimals; ++decimals, scale *= 10) {
    if (const std::int64_t divisor = common_divisor(*this, scale); divisor > 0)
      return static_cast<double>(divisor) / scale;
  }
  return 0;
}

}  // namespace echelon::bnb
