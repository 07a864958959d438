#include "lp/exact/cleared_program.hpp"

#include <fmt/core.h>

#include "base/errors.hpp"
#include "lp/scaled_program.hpp"

namespace echelon::lp::exact {
namespace {

// Reading or rounding one number takes several allocations.
constexpr int work_per_number = 400;

// A variable before its denominators are cleared.
struct Written {
  Fraction cost;
  std::optional<Fraction> lower;
  std::optional<Fraction> upper;
  std::vector<std::pair<int, Fraction>> entries;
};

void count_numbers(int count, WorkClock& clock) {
  clock.tick(std::int64_t{work_per_number} * count);
  clock.throw_if_expired();
}

Fraction read(const Decimal& decimal, double value) {
  if (decimal.text.empty() && decimal.addend.empty()) return Fraction::from_double(value);
  const Fraction first = decimal.text.empty() ? Fraction{} : Fraction::from_decimal(decimal.text);
  return decimal.addend.empty() ? first : first + Fraction::from_decimal(decimal.addend);
}

std::optional<Fraction> read_bound(const Decimal& decimal, double value, double no_bound) {
  if (value == no_bound) return std::nullopt;
  return read(decimal, value);
}

Written read_column(const Column& column, const Decimals::OfColumn& decimals, int row_count) {
  if (!decimals.entries.empty() && decimals.entries.size() != column.entries.size())
    throw InputError("its decimals and its entries differ in number");
  Written written{read(decimals.cost, column.cost),
                  read_bound(decimals.lower, column.lower, -infinity),
                  read_bound(decimals.upper, column.upper, infinity),
                  {}};
  for (int place = 0; place < size_of(column.entries); ++place) {
    const Column::Entry& entry = column.entries[place];
    check_index(entry.row, row_count, "row");
    Fraction value = read({decimals.entries.empty() ? "" : decimals.entries[place], ""}, entry.value);
    if (value.numerator.sign() != 0) written.entries.emplace_back(entry.row, std::move(value));
  }
  return written;
}

Written read_slack(int row, const Range& range, const Decimals::OfRow& decimals) {
  return {{},
          read_bound(decimals.lower, range.lower, -infinity),
          read_bound(decimals.upper, range.upper, infinity),
          {{row, Fraction{Integer(-1)}}}};
}

std::vector<Written> read_variables(const Program& program, const Decimals& decimals, WorkClock& clock) {
  if ((!decimals.columns.empty() && decimals.columns.size() != program.columns.size()) ||
      (!decimals.rows.empty() && decimals.rows.size() != program.rows.size()))
    throw InputError("linear program: its decimals and its rows or columns differ in number");
  const Decimals::OfColumn unwritten_column;
  const Decimals::OfRow unwritten_row;
  const int columns = size_of(program.columns);
  const int rows = size_of(program.rows);
  std::vector<Written> variables;
  for (int index = 0; index < columns + rows; ++index) {
    const int row = index - columns;
    try {
      variables.push_back(
          row < 0 ? read_column(program.columns[index],
                                decimals.columns.empty() ? unwritten_column : decimals.columns[index], rows)
                  : read_slack(row, program.rows[row],
                               decimals.rows.empty() ? unwritten_row : decimals.rows[row]));
    } catch (const InputError& error) {
      throw InputError(fmt::format("{} number {}: {}", row < 0 ? "column" : "row",
                                   (row < 0 ? index : row) + 1, error.what()));
    }
    count_numbers(3 + size_of(variables.back().entries), clock);
  }
  return variables;
}

Fraction read_offset(const Program& program, const Decimals& decimals) {
  try {
    return read(decimals.offset, program.offset);
  } catch (const InputError& error) {
    throw InputError(fmt::format("objective constant: {}", error.what()));
  }
}

void make_multiple(Integer& common, const Fraction& fraction) {
  common *= fraction.denominator / gcd(common, fraction.denominator);
}

Integer numerator_over(const Integer& common, const Fraction& fraction) {
  return common / fraction.denominator * fraction.numerator;
}

}  // namespace

ClearedProgram clear_denominators(const Program& program, const Decimals& decimals, WorkClock& clock) {
  ClearedProgram cleared;
  cleared.offset = read_offset(program, decimals);
  cleared.row_denominators.assign(program.rows.size(), Integer(1));
  const std::vector<Written> variables = read_variables(program, decimals, clock);
  for (const Written& written : variables) {
    make_multiple(cleared.cost_denominator, written.cost);
    if (written.lower) make_multiple(cleared.bound_denominator, *written.lower);
    if (written.upper) make_multiple(cleared.bound_denominator, *written.upper);
    for (const auto& [row, value] : written.entries) make_multiple(cleared.row_denominators[row], value);
    count_numbers(1 + size_of(written.entries), clock);
  }
  for (const Written& written : variables) {
    Variable& variable = cleared.variables.emplace_back();
    variable.cost = numerator_over(cleared.cost_denominator, written.cost);
    if (written.lower) variable.lower = numerator_over(cleared.bound_denominator, *written.lower);
    if (written.upper) variable.upper = numerator_over(cleared.bound_denominator, *written.upper);
    for (const auto& [row, value] : written.entries)
      variable.entries.push_back({row, numerator_over(cleared.row_denominators[row], value)});
    count_numbers(1 + size_of(written.entries), clock);
  }
  return cleared;
}

std::vector<Integer> ClearedProgram::costs() const {
  std::vector<Integer> result;
  for (const Variable& variable : variables) result.push_back(variable.cost);
  return result;
}

std::vector<Integer> ClearedProgram::times(std::span<const Integer> x, WorkClock& clock) const {
  std::vector<Integer> sums(row_count());
  for (int variable = 0; variable < variable_count(); ++variable) {
    if (x[variable].sign() == 0) continue;
    for (const Entry& entry : variables[variable].entries) {
      count_operation(entry.value, x[variable], clock);
      sums[entry.row].add_product(entry.value, x[variable]);
    }
  }
  return sums;
}

Fractions ClearedProgram::reduced_costs(std::span<const Integer> c, const Fractions& y,
                                        WorkClock& clock) const {
  Fractions reduced{{}, y.denominator};
  for (int variable = 0; variable < variable_count(); ++variable) {
    Integer price;
    for (const Entry& entry : variables[variable].entries) {
      count_operation(entry.value, y.numerators[entry.row], clock);
      price.add_product(entry.value, y.numerators[entry.row]);
    }
    reduced.numerators.push_back(product(c[variable], y.denominator, clock) - price);
  }
  return reduced;
}

std::vector<Column::Entry> ClearedProgram::rounded_entries(int variable) const {
  std::vector<Column::Entry> entries;
  for (const Entry& entry : variables[variable].entries) {
    const double value = to_double(entry.value, row_denominators[entry.row]);
    if (value != 0) entries.push_back({RowIndex(entry.row), value});
  }
  return entries;
}

Program ClearedProgram::rounded(WorkClock& clock) const {
  Program program;
  for (int index = 0; index < variable_count(); ++index) {
    const Variable& variable = variables[index];
    const double lower = variable.lower ? to_double(*variable.lower, bound_denominator) : -infinity;
    const double upper = variable.upper ? to_double(*variable.upper, bound_denominator) : infinity;
    if (index < column_count()) {
      program.columns.push_back(
          {to_double(variable.cost, cost_denominator), lower, upper, rounded_entries(index)});
    } else {
      program.rows.push_back({lower, upper});
    }
    count_numbers(1 + size_of(variable.entries), clock);
  }
  return program;
}

Integer dot(std::span<const Integer> a, std::span<const Integer> b, WorkClock& clock) {
  Integer sum;
  for (int index = 0; index < size_of(a); ++index) sum += product(a[index], b[index], clock);
  return sum;
}

}  // namespace echelon::lp::exact
