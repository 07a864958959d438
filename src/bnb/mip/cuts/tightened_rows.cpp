#include <cmath>

#include "bnb/mip/cuts/families.hpp"

namespace echelon::bnb {
namespace {

// The bound at which the term is largest.
double top_of(const Point& point, int column, double value) {
  const lp::Range& range = point.variable(column).range;
  return value > 0 ? range.upper : range.lower;
}

void tighten(const Point& point, lp::RowIndex index, double sign, std::vector<lp::Row>& cuts,
             std::vector<SplitReason>& reasons) {
  const lp::Row& row = point.row(index);
  const double limit = sign * (sign > 0 ? row.upper : row.lower);
  double excess = -limit;
  for (const auto& [column, value] : row.entries)
    excess += sign * value * top_of(point, column, sign * value);
  if (!std::isfinite(excess) || excess <= feasibility_tolerance) return;
  const double slack = limit - sign * point.activity_of(index).value;
  for (int place = 0; place < size_of(row.entries); ++place) {
    const auto& [column, value] = row.entries[place];
    const double direction = sign * value > 0 ? 1 : -1;
    const double top = direction * top_of(point, column, direction);
    const double spare = std::abs(value) - excess;
    const double gain = spare * (top - direction * point.variable(column).value);
    if (!point.variable(column).is_integer || spare <= 0 || gain <= slack + feasibility_tolerance) continue;
    lp::Row& cut = cuts.emplace_back(lp::Row{-lp::infinity, limit - spare * top, row.entries});
    for (lp::Row::Entry& entry : cut.entries) entry.value *= sign;
    cut.entries[place].value = direction * excess;
    reasons.push_back(
        {cut.upper, {{column, direction}}, top - 1, {{{excess, {}}, {-spare, {{index, sign}}}}}});
  }
}

}  // namespace

void separate_tightened_rows(const Point& point, std::vector<lp::Row>& cuts, WorkClock& clock,
                             std::vector<SplitReason>& reasons) {
  for (lp::RowIndex row; row < point.model().row_count() && !clock.expired(); ++row) {
    clock.tick(std::int64_t{10} * size_of(point.row(row).entries));
    for (const double sign : {1, -1}) tighten(point, row, sign, cuts, reasons);
  }
}

}  // namespace echelon::bnb
