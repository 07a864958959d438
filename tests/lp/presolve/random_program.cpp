#include "lp/presolve/random_program.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <variant>

namespace echelon::lp {
namespace {

using Dense = std::vector<std::vector<double>>;

double random_factor(Random& random) {
  constexpr std::array<double, 10> factors{1, 1, 1, 1, 2, 2, 3, 0.5, 1.5, 7};
  return factors[random.below(size_of(factors))] * (random.chance(0.5) ? 1 : -1);
}

Dense random_matrix(Random& random, int row_count, int column_count) {
  Dense matrix(row_count, std::vector<double>(column_count));
  for (std::vector<double>& row : matrix) {
    for (int left = random.between(1, 6); left > 0; --left)
      row[random.below(column_count)] = random_factor(random);
  }
  for (int left = random.between(0, 1 + column_count / 5); left > 0; --left) {
    const int from = random.below(column_count);
    const int to = random.below(column_count);
    const double factor = random_factor(random);
    for (std::vector<double>& row : matrix) row[to] = factor * row[from];
  }
  for (int left = random.between(0, 1 + row_count / 5); left > 0; --left) {
    const int from = random.below(row_count);
    std::vector<double>& copy = matrix[random.below(row_count)];
    const double factor = random_factor(random);
    for (int column = 0; column < column_count; ++column) copy[column] = factor * matrix[from][column];
  }
  return matrix;
}

Range range_around(Random& random, double value, double chance_of_infinity) {
  const auto gap = [&]() -> double {
    if (random.chance(chance_of_infinity)) return infinity;
    return random.chance(0.4) ? 0 : random.between(1, 3);
  };
  return {value - gap(), value + gap()};
}

// A dual or reduced cost that the range allows.
double price_for(Random& random, Range range) {
  return random.between(range.upper < infinity ? -2 : 0, range.lower > -infinity ? 2 : 0);
}

Program planted_program(Random& random, int row_count, int column_count, double integer_share) {
  const Dense matrix = random_matrix(random, row_count, column_count);
  Program program;
  program.offset = random.between(-3, 3);
  std::vector<double> point;
  for (int column = 0; column < column_count; ++column) {
    point.push_back(random.chance(0.5) ? 0 : random.between(-2, 3));
    Range bounds = range_around(random, point.back(), 0.4);
    if (integer_share > 0) program.is_integer.push_back(random.chance(integer_share));
    if (integer_share > 0 && program.is_integer.back()) {
      const int width = random.chance(0.6) ? 1 : random.between(0, 3);
      if (width == 1) point.back() = random.below(2);
      bounds.lower = width == 1 ? 0 : point.back() - random.between(0, width);
      bounds.upper = bounds.lower + width + (random.chance(0.1) ? 0.5 : 0);
    }
    program.columns.push_back(
        {random.chance(0.5) ? 0 : price_for(random, bounds), bounds.lower, bounds.upper, {}});
  }
  for (int row = 0; row < row_count; ++row) {
    double activity = random.chance(0.02) ? 0.5 : 0;
    for (int column = 0; column < column_count; ++column) activity += matrix[row][column] * point[column];
    program.rows.push_back(random.chance(0.2) ? Range{activity, activity}
                                              : range_around(random, activity, 0.45));
    const double dual = price_for(random, program.rows.back());
    for (int column = 0; column < column_count; ++column) {
      if (matrix[row][column] == 0) continue;
      program.columns[column].entries.push_back({RowIndex(row), matrix[row][column]});
      program.columns[column].cost += dual * matrix[row][column];
    }
  }
  if (random.chance(0.3)) program.columns[random.below(column_count)].cost = random.between(-1, 1);
  return program;
}

}  // namespace

Program structured_program(Random& random, int row_count, int column_count) {
  return planted_program(random, row_count, column_count, 0);
}

Program structured_integer_program(Random& random, int row_count, int column_count) {
  return planted_program(random, row_count, column_count, random.chance(0.4) ? 1 : 0.5);
}

std::vector<PresolveSettings> rule_combinations() {
  std::vector<PresolveSettings> combinations(1);
  const int switch_count = size_of(combinations.front().parameters());
  for (const bool others : {false, true}) {
    for (int chosen = 1; chosen < switch_count; ++chosen) {
      const Parameters switches = combinations.emplace_back().parameters();
      for (int rule = 1; rule < switch_count; ++rule)
        *std::get<bool*>(switches[rule].field) = (rule == chosen) != others;
    }
  }
  return combinations;
}

}  // namespace echelon::lp
