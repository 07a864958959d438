#include "stochastic/scenarios/correlation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "base/errors.hpp"
#include "model/wording.hpp"

namespace echelon::stochastic {
namespace {

// Covers entries that were written with six decimals, and lets a singular matrix pass.
constexpr double table_slack = 1e-5;

using Direction = std::array<double, 3>;

double dot(const Direction& a, const Direction& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

Direction draw_direction(Random& random) {
  for (;;) {
    Direction point{};
    for (double& coordinate : point) coordinate = 2 * random.uniform() - 1;
    const double length = std::sqrt(dot(point, point));
    if (length > 0 && length <= 1) return {point[0] / length, point[1] / length, point[2] / length};
  }
}

// The cosine between two random directions in space is uniform from -1 to 1, and a matrix of cosines is
// positive semidefinite. Independent entries would almost never be.
Correlation random_correlation(int margins, Random& random) {
  std::vector<Direction> directions(margins);
  for (Direction& direction : directions) direction = draw_direction(random);
  return [directions](int a, int b) { return strongest_correlation * dot(directions[a], directions[b]); };
}

Correlation tabled_correlation(const std::vector<std::string>& margins, const CorrelationTable& table) {
  validate(table);
  std::vector<int> row_of(margins.size(), -1);
  for (int row = 0; row < size_of(table.names); ++row) {
    const std::string& name = table.names[row];
    if (std::count(margins.begin(), margins.end(), name) != 1) {
      throw InputError(fmt::format(
          "the correlation matrix names {}, which is not the name of one uncertain demand or road{}",
          in_quotes(name), margins.empty() ? "" : ", as is " + in_quotes(margins.front())));
    }
    int& known = row_of[std::find(margins.begin(), margins.end(), name) - margins.begin()];
    if (known >= 0) throw InputError(fmt::format("the correlation matrix names {} twice", in_quotes(name)));
    known = row;
  }
  return [row_of, rows = table.rows](int a, int b) {
    return row_of[a] < 0 || row_of[b] < 0 ? 0.0 : rows[row_of[a]][row_of[b]];
  };
}

// Cholesky's factorization, with the slack added to the diagonal, meets only positive pivots.
void require_semidefinite(const CorrelationTable& table) {
  std::vector<std::vector<double>> factor = table.rows;
  for (int row = 0; row < size_of(factor); ++row) {
    std::vector<double>& entries = factor[row];
    const auto remainder = [&](int column) {
      return entries[column] -
             std::inner_product(entries.begin(), entries.begin() + column, factor[column].begin(), 0.0);
    };
    for (int column = 0; column < row; ++column) entries[column] = remainder(column) / factor[column][column];
    const double pivot = remainder(row) + table_slack;
    if (pivot <= 0) {
      throw InputError(fmt::format(
          "the correlation matrix is not positive semidefinite: the row of {} contradicts the rows above it",
          in_quotes(table.names[row])));
    }
    entries[row] = std::sqrt(pivot);
  }
}

}  // namespace

void validate(const CorrelationTable& table) {
  const int size = size_of(table.names);
  const auto is_full = [&](const std::vector<double>& row) { return size_of(row) == size; };
  if (size_of(table.rows) != size || !std::all_of(table.rows.begin(), table.rows.end(), is_full))
    throw InputError("the correlation matrix is not square");
  for (int row = 0; row < size; ++row) {
    for (int column = 0; column < size; ++column) {
      const double entry = table.rows[row][column];
      const auto require = [&](bool holds, const char* complaint) {
        if (holds) return;
        throw InputError(fmt::format("the correlation of {} with {} is {}, {}", in_quotes(table.names[row]),
                                     in_quotes(table.names[column]), entry, complaint));
      };
      require(std::abs(entry) <= 1 + table_slack, "not between -1 and 1");
      require(row != column || entry >= 1 - table_slack, "not 1");
      require(std::abs(entry - table.rows[column][row]) <= table_slack, "but differs the other way round");
    }
  }
  require_semidefinite(table);
}

Correlation correlate(const std::vector<std::string>& margins, const CorrelationChoice& choice,
                      Random& random) {
  if (const auto* table = std::get_if<CorrelationTable>(&choice)) return tabled_correlation(margins, *table);
  const CorrelationPattern pattern = std::get<CorrelationPattern>(choice);
  if (pattern == CorrelationPattern::none) return [](int, int) { return 0.0; };
  if (pattern == CorrelationPattern::random) return random_correlation(size_of(margins), random);
  return [half = size_of(margins) / 2](int a, int b) {
    return (a < half) == (b < half) ? strongest_correlation : -strongest_correlation;
  };
}

}  // namespace echelon::stochastic
