#include "lp/scaling.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace echelon::lp {
namespace {

// Entries within this factor of 1 cost the LU no accuracy that matters.
constexpr double harmless_factor = 64;
constexpr double max_scale = 0x1p20;  // beyond it, a tolerance on the scaled program says nothing

double scale_next_to(double magnitude) {
  if (magnitude == 0) return 1;
  return std::ldexp(1.0, std::ilogb(std::clamp(magnitude, 1 / max_scale, max_scale) * std::numbers::sqrt2));
}

}  // namespace

void Spread::include(double value) {
  const double magnitude = std::abs(value);
  smallest_ = largest_ == 0 ? magnitude : std::min(smallest_, magnitude);
  largest_ = std::max(largest_, magnitude);
}

double Spread::middle() const { return scale_next_to(std::sqrt(smallest_ * largest_)); }

double Spread::top() const { return scale_next_to(largest_); }

Spread Spread::divided_by(double scale) const {
  Spread result;
  result.smallest_ = smallest_ / scale;
  result.largest_ = largest_ / scale;
  return result;
}

bool Spread::is_near_one() const {
  return largest_ == 0 || (smallest_ >= 1 / harmless_factor && largest_ <= harmless_factor);
}

std::vector<double> choose_scales(const Matrix& matrix, std::span<const double> current) {
  std::vector<double> scales(current.size(), 1.0);
  std::vector<double> change(current.size());  // from the current scale to the new one
  const auto set_scale = [&](int variable, double scale) {
    scales[variable] = scale;
    change[variable] = scale / current[variable];
  };
  for (int column = 0; column < matrix.column_count(); ++column) set_scale(column, 1);

  const auto spread_of_row = [&](int row) {
    const double unscale = current[matrix.slack_of(row)];
    Spread spread;
    matrix.for_each_in_row(
        row, [&](int column, double value) { spread.include(value * change[column] * unscale); });
    return spread;
  };
  const auto spread_of_column = [&](int column) {
    Spread spread;
    matrix.for_each_in_column(column, [&](int row, double value) {
      spread.include(value / (change[matrix.slack_of(row)] * current[column]));
    });
    return spread;
  };

  bool rows_suffice = true;
  for (int row = 0; row < matrix.row_count(); ++row) {
    const Spread spread = spread_of_row(row);
    set_scale(matrix.slack_of(row), spread.middle());
    rows_suffice = rows_suffice && spread.divided_by(spread.middle()).is_near_one();
  }
  if (rows_suffice) return scales;

  for (int column = 0; column < matrix.column_count(); ++column)
    set_scale(column, 1 / spread_of_column(column).middle());
  for (int row = 0; row < matrix.row_count(); ++row)
    set_scale(matrix.slack_of(row), spread_of_row(row).middle());
  for (int column = 0; column < matrix.column_count(); ++column)
    set_scale(column, 1 / spread_of_column(column).top());
  for (int row = 0; row < matrix.row_count(); ++row)
    set_scale(matrix.slack_of(row), spread_of_row(row).top());
  return scales;
}

}  // namespace echelon::lp
