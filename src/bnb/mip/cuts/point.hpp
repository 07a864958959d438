// The point to be cut off, with all that cuts are derived from.
//
// Its *variables* are the columns and then the activities of the rows, which turns every row into an
// equation: a'x - activity = 0. Bounds are global, so every cut holds in the whole tree.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "bnb/mip/model.hpp"

namespace echelon::bnb {

// The bound slope * (an integer column) + intercept on a continuous column.
struct VariableBound {
  int column = 0;
  double slope = 0;
  double intercept = 0;
  lp::Column::Entry source;  // the continuous column's entry in the row that states it
};

struct Variable {
  double value = 0;
  lp::Range range;
  bool is_integer = false;

  // The lower and the upper one that is closest to the value.
  std::array<std::optional<VariableBound>, 2> variable_bounds = {};
};

class Point {
 public:
  // `rows` are those of the LP, the model's first.
  Point(const Model& model, std::span<const lp::Range> bounds, std::vector<const lp::Row*> rows,
        std::span<const double> values);

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] int column_count() const { return model_.column_count(); }
  [[nodiscard]] int row_count() const { return size_of(rows_); }
  [[nodiscard]] int variable_count() const { return size_of(variables_); }
  [[nodiscard]] const lp::Row& row(int index) const { return *rows_[index]; }
  [[nodiscard]] const Variable& variable(int index) const { return variables_[index]; }
  [[nodiscard]] const Variable& activity_of(int row) const { return variables_[column_count() + row]; }

  // From the value to a variable's closest bound on a side, variable bounds included.
  [[nodiscard]] double distance(int index, int side) const;
  [[nodiscard]] double slack(int index) const { return std::min(distance(index, 0), distance(index, 1)); }

  [[nodiscard]] double value_of(const VariableBound& bound) const {
    return bound.slope * variables_[bound.column].value + bound.intercept;
  }

 private:
  void find_variable_bounds(lp::RowIndex index);

  const Model& model_;
  std::vector<const lp::Row*> rows_;
  std::vector<Variable> variables_;
};

}  // namespace echelon::bnb
