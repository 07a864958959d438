#include "lp/scaled_program.hpp"

#include <cmath>
#include <string>
#include <utility>

#include "base/errors.hpp"
#include "lp/scaling.hpp"

namespace echelon::lp {
namespace {

void check_finite(double number, const char* kind) {
  if (!std::isfinite(number)) {
    throw InputError(std::string("linear program: a ") + kind + " is " + std::to_string(number) +
                     "; it must be finite");
  }
}

void check_bounds(double lower, double upper) {
  if (lower < infinity && upper > -infinity) return;
  throw InputError("linear program: no number lies between the bounds " + std::to_string(lower) + " and " +
                   std::to_string(upper));
}

// Collects the entries of a new line, summing those that share an index.
class LineBuilder {
 public:
  LineBuilder(int size, const char* crossing_kind)
      : sums_(size), listed_(size), crossing_kind_(crossing_kind) {}

  void add(int index, double value) {
    check_index(index, size_of(sums_), crossing_kind_);
    check_finite(value, "coefficient");
    if (listed_[index] == 0) indices_.push_back(index);
    listed_[index] = 1;
    sums_[index] += value;
  }

  // Calls visit(index, sum) for each nonzero sum, and starts the next line.
  template <class Visit>
  void drain(Visit&& visit) {
    for (const int index : indices_) {
      if (sums_[index] != 0) visit(index, sums_[index]);
      sums_[index] = 0;
      listed_[index] = 0;
    }
    indices_.clear();
  }

 private:
  std::vector<double> sums_;
  std::vector<char> listed_;
  std::vector<int> indices_;
  const char* crossing_kind_;
};

void end_line_times(Compressed& lines, double factor) {
  for (int place = lines.starts.back(); place < lines.nonzero_count(); ++place) lines.values[place] *= factor;
  lines.end_line();
}

}  // namespace

void check_index(int index, int count, const char* kind) {
  if (index >= 0 && index < count) return;
  throw InputError(std::string("linear program: there is no ") + kind + " " + std::to_string(index) +
                   " among its " + std::to_string(count));
}

void ScaledProgram::add_columns(std::span<const Column> columns) {
  Compressed lines;
  std::vector<Variable> variables;
  LineBuilder builder(matrix_.row_count(), "row");
  for (const Column& column : columns) {
    check_finite(column.cost, "cost");
    check_bounds(column.lower, column.upper);
    for (const Column::Entry& entry : column.entries) builder.add(entry.row, entry.value);
    Spread spread;
    builder.drain([&](int row, double value) {
      lines.push(row, value / scales_[matrix_.slack_of(row)]);
      spread.include(lines.values.back());
    });
    const double scale = spread.is_near_one() ? 1 : 1 / spread.middle();
    end_line_times(lines, scale);
    variables.push_back({column.cost, column.lower, column.upper, scale});
  }
  insert_variables(matrix_.column_count(), variables);
  matrix_.add_columns(lines);
}

void ScaledProgram::add_rows(std::span<const Row> rows) {
  Compressed lines;
  std::vector<Variable> variables;
  LineBuilder builder(matrix_.column_count(), "column");
  for (const Row& row : rows) {
    check_bounds(row.lower, row.upper);
    for (const Row::Entry& entry : row.entries) builder.add(entry.column, entry.value);
    Spread spread;
    builder.drain([&](int column, double value) {
      lines.push(column, value * scales_[column]);
      spread.include(lines.values.back());
    });
    const double scale = spread.middle();
    end_line_times(lines, 1 / scale);
    variables.push_back({0, row.lower, row.upper, scale});
  }
  insert_variables(matrix_.variable_count(), variables);
  matrix_.add_rows(lines);
}

void ScaledProgram::insert_variables(int place, std::span<const Variable> variables) {
  for (std::vector<double>* numbers : {&costs_, &lower_, &upper_, &scales_}) {
    numbers->insert(numbers->begin() + place, variables.size(), 0.0);
  }
  for (const Variable& variable : variables) {
    scales_[place] = variable.scale;
    set_cost(place, variable.cost);
    set_bounds(place, variable.lower, variable.upper);
    ++place;
  }
}

bool ScaledProgram::set_bounds(int variable, double lower, double upper) {
  check_bounds(lower, upper);
  const double old_lower = std::exchange(lower_[variable], lower / scales_[variable]);
  const double old_upper = std::exchange(upper_[variable], upper / scales_[variable]);
  return old_lower != lower_[variable] || old_upper != upper_[variable];
}

void ScaledProgram::set_cost(int variable, double cost) {
  check_finite(cost, "cost");
  costs_[variable] = cost * scales_[variable];
}

void ScaledProgram::renumber(std::span<const int> new_variable) {
  const auto new_column = new_variable.first(matrix_.column_count());
  std::vector<int> new_row(matrix_.row_count(), removed);
  int kept = 0;
  for (int row = 0; row < matrix_.row_count(); ++row) {
    if (new_variable[matrix_.slack_of(row)] != removed) new_row[row] = kept++;
  }
  matrix_.renumber(new_row, new_column);
  for (std::vector<double>* numbers : {&costs_, &lower_, &upper_, &scales_})
    lp::renumber(*numbers, new_variable);
}

bool ScaledProgram::rescale_if_outgrown(WorkClock& clock) {
  if (matrix_.nonzero_count() / 2 < nonzeros_when_scaled_) return false;
  nonzeros_when_scaled_ = matrix_.nonzero_count();
  clock.tick(std::int64_t{10} * (matrix_.nonzero_count() + matrix_.variable_count()));
  std::vector<double> scales = choose_scales(matrix_, scales_);
  if (scales == scales_) return false;

  std::vector<double> change(scales.size());
  for (int variable = 0; variable < size_of(scales); ++variable) {
    change[variable] = scales[variable] / scales_[variable];
    costs_[variable] *= change[variable];
    lower_[variable] /= change[variable];
    upper_[variable] /= change[variable];
  }
  matrix_.scale(change);
  scales_.swap(scales);
  return true;
}

}  // namespace echelon::lp
