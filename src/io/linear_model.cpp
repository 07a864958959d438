#include "io/linear_model.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/errors.hpp"
#include "io/name_table.hpp"
#include "lp/exact/exact.hpp"
#include "model/wording.hpp"

namespace echelon {
namespace {

// Written so that NaN fails.
bool is_coefficient(double value) { return std::abs(value) < linear_infinity; }

bool are_bounds(double lower, double upper) {
  return (is_coefficient(lower) || lower == -lp::infinity) &&
         (is_coefficient(upper) || upper == lp::infinity);
}

[[noreturn]] void fail_bounds(std::string_view kind, const std::string& name, double lower, double upper) {
  throw InputError(
      fmt::format("{} {}: the bounds are {} and {}; each must be below {} in size, or infinite on "
                  "its own side",
                  kind, in_quotes(name), lower, upper, linear_infinity));
}

[[noreturn]] void fail_coefficient(const std::string& what, double value) {
  throw InputError(
      fmt::format("{} is {}; it must be a number below {} in size", what, value, linear_infinity));
}

void validate_length(std::string_view list, int length, int expected) {
  if (length != 0 && length != expected) {
    throw InputError(fmt::format("{} has the length {}; it must be {}, or 0", list, length, expected));
  }
}

void validate_names(std::string_view kind, const std::vector<std::string>& names) {
  io::NameTable table;
  for (const std::string& name : names) {
    if (name.empty()) throw InputError(fmt::format("a {} has an empty name", kind));
    if (!table.add(name)) throw InputError(fmt::format("two {}s are named {}", kind, in_quotes(name)));
  }
}

void validate_columns(const LinearModel& model) {
  const int row_count = size_of(model.program.rows);
  std::vector<int> last_column(row_count, -1);
  for (int index = 0; index < size_of(model.program.columns); ++index) {
    const lp::Column& column = model.program.columns[index];
    const auto place = [&] { return "column " + in_quotes(model.column_name(index)); };
    if (!is_coefficient(column.cost)) fail_coefficient(place() + ": the cost", column.cost);
    if (!are_bounds(column.lower, column.upper))
      fail_bounds("column", model.column_name(index), column.lower, column.upper);
    for (const lp::Column::Entry& entry : column.entries) {
      const int row = entry.row;
      if (row < 0 || row >= row_count) {
        throw InputError(fmt::format("{}: an entry has the row index {}, but the program has {}", place(),
                                     row, count_of(row_count, "row")));
      }
      if (std::exchange(last_column[row], index) == index)
        throw InputError(fmt::format("{}: two entries in row {}", place(), in_quotes(model.row_name(row))));
      if (!is_coefficient(entry.value))
        fail_coefficient(place() + ": the entry in row " + in_quotes(model.row_name(row)), entry.value);
    }
  }
}

bool same_shape(const lp::Program& program, const lp::Decimals& decimals) {
  return program.rows.size() == decimals.rows.size() &&
         std::equal(program.columns.begin(), program.columns.end(), decimals.columns.begin(),
                    decimals.columns.end(),
                    [](const lp::Column& column, const lp::Decimals::OfColumn& texts) {
                      return column.entries.size() == texts.entries.size();
                    });
}

}  // namespace

std::string LinearModel::row_name(int row) const {
  return row < size_of(row_names) ? row_names[row] : 'R' + std::to_string(row + 1);
}

std::string LinearModel::column_name(int column) const {
  return column < size_of(column_names) ? column_names[column] : 'C' + std::to_string(column + 1);
}

bool LinearModel::is_integer(int column) const {
  return column < size_of(program.is_integer) && program.is_integer[column];
}

int LinearModel::integer_count() const {
  return static_cast<int>(std::count(program.is_integer.begin(), program.is_integer.end(), true));
}

void validate(const LinearModel& model) {
  const lp::Program& program = model.program;
  validate_length("is_integer", size_of(program.is_integer), size_of(program.columns));
  validate_length("column_names", size_of(model.column_names), size_of(program.columns));
  validate_length("row_names", size_of(model.row_names), size_of(program.rows));
  validate_names("column", model.column_names);
  validate_names("row", model.row_names);
  if (!is_coefficient(program.offset)) fail_coefficient("the offset", program.offset);
  for (int row = 0; row < size_of(program.rows); ++row) {
    const lp::Range& range = program.rows[row];
    if (!are_bounds(range.lower, range.upper))
      fail_bounds("row", model.row_name(row), range.lower, range.upper);
  }
  validate_columns(model);
  if (model.decimals && !same_shape(program, *model.decimals))
    throw InputError("the program has changed since its decimals were read; reset `decimals`");
}

}  // namespace echelon
