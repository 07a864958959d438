#include "bnb/mip/cuts/point.hpp"

#include <algorithm>
#include <utility>

namespace echelon::bnb {

Point::Point(const Model& model, std::span<const lp::Range> bounds, std::vector<const lp::Row*> rows,
             std::span<const double> values)
    : model_(model), rows_(std::move(rows)) {
  variables_.reserve(values.size() + rows_.size());
  for (int column = 0; column < column_count(); ++column) {
    variables_.push_back({values[column], bounds[column], model.is_integer(column)});
  }
  for (const lp::Row* const row : rows_) {
    Variable variable{activity(*row, values), {row->lower, row->upper}};
    variable.is_integer = std::ranges::all_of(row->entries, [&](const lp::Row::Entry& entry) {
      return model.is_integer(entry.column) && entry.value == std::floor(entry.value);
    });
    if (variable.is_integer) {
      variable.range = {std::ceil(row->lower - feasibility_tolerance),
                        std::floor(row->upper + feasibility_tolerance)};
    }
    variables_.push_back(variable);
    if (row->entries.size() == 2) find_variable_bounds(lp::RowIndex(variable_count() - 1 - column_count()));
  }
}

double Point::distance(int index, int side) const {
  const Variable& variable = variables_[index];
  const auto& tied = variable.variable_bounds[side];
  if (side == 0) return variable.value - (tied ? value_of(*tied) : variable.range.lower);
  return (tied ? value_of(*tied) : variable.range.upper) - variable.value;
}

void Point::find_variable_bounds(lp::RowIndex index) {
  const lp::Row& row = *rows_[index];
  const bool starts_with_integer = model_.is_integer(row.entries[0].column);
  const lp::Row::Entry& integer = row.entries[starts_with_integer ? 0 : 1];
  const lp::Row::Entry& continuous = row.entries[starts_with_integer ? 1 : 0];
  if (!model_.is_integer(integer.column) || model_.is_integer(continuous.column)) return;
  for (const int side : {0, 1}) {
    const double limit = (continuous.value > 0) == (side == 1) ? row.upper : row.lower;
    if (std::isinf(limit)) continue;
    const VariableBound bound{integer.column,
                              -integer.value / continuous.value,
                              limit / continuous.value,
                              {index, continuous.value}};
    Variable& variable = variables_[continuous.column];
    if (std::abs(value_of(bound) - variable.value) <=
        distance(continuous.column, side) + feasibility_tolerance) {
      variable.variable_bounds[side] = bound;
    }
  }
}

}  // namespace echelon::bnb
