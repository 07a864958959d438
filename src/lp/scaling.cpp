#include "lp/scaling.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace echelon::lp {
namespace {

constexpr double harmless_factor =
    64;                               // entries within this factor of 1 cost the LU no accuracy that matters
constexpr double max_scale = 0x1p20;  // beyond it, a tolerance on the scaled program says nothing
constexpr int max_passes = 5;         // later passes rarely move a scale

}  // namespace

void Spread::include(double value) {
  const double magnitude = std::abs(value);
  smallest_ = largest_ == 0 ? magnitude : std::min(smallest_, magnitude);
  largest_ = std::max(largest_, magnitude);
}

double Spread::middle() const {
  if (largest_ == 0) return 1;
  const double mean = std::clamp(std::sqrt(smallest_ * largest_), 1 / max_scale, max_scale);
  return std::ldexp(1.0, std::ilogb(mean * std::numbers::sqrt2));
}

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

  for (int pass = 0; pass < max_passes; ++pass) {
    bool rows_suffice = pass == 0;
    for (int row = 0; row < matrix.row_count(); ++row) {
      const int slack = matrix.slack_of(row);
      Spread spread;
      matrix.for_each_in_row(
          row, [&](int column, double value) { spread.include(value * change[column] * current[slack]); });
      set_scale(slack, spread.middle());
      rows_suffice = rows_suffice && spread.divided_by(scales[slack]).is_near_one();
    }
    if (rows_suffice) break;
    for (int column = 0; column < matrix.column_count(); ++column) {
      Spread spread;
      matrix.for_each_in_column(column, [&](int row, double value) {
        spread.include(value / (change[matrix.slack_of(row)] * current[column]));
      });
      set_scale(column, 1 / spread.middle());
    }
  }
  return scales;
}

}  // namespace echelon::lp
