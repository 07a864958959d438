#include "model.hpp"

#include <algorithm>
#include <cmath>

#include "support/catch.hpp"

namespace echelon::lp {
namespace {

constexpr double tolerance = 1e-6;

template <class Line>
void bound_around(Random& random, double point, Line& line) {
  const auto gap = [&] {
    return random.chance(0.3) ? infinity : random.chance(0.6) ? 0 : random.between(1, 4);
  };
  line.lower = point - gap();
  line.upper = point + gap();
}

// A reduced cost that the bounds allow.
template <class Line>
double random_multiplier(Random& random, const Line& line) {
  return random.between(std::isfinite(line.upper) ? -2 : 0, std::isfinite(line.lower) ? 2 : 0);
}

std::vector<double> activities_of(const Model& model, std::span<const double> values) {
  std::vector<double> activities(model.rows.size());
  for (int column = 0; column < size_of(values); ++column) {
    for (const auto& entry : model.columns[column].entries)
      activities[entry.row] += entry.value * values[column];
  }
  return activities;
}

double cost_of(const Model& model, std::span<const double> values) {
  double cost = 0;
  for (int column = 0; column < size_of(values); ++column)
    cost += model.columns[column].cost * values[column];
  return cost;
}

double price_of(const Column& column, std::span<const double> duals) {
  double price = 0;
  for (const auto& entry : column.entries) price += entry.value * duals[entry.row];
  return price;
}

// For a ray, every finite bound counts as zero.
template <class Line>
bool are_within(const std::vector<Line>& lines, std::span<const double> values, bool ray) {
  const auto bound = [ray](double value) { return ray && std::isfinite(value) ? 0 : value; };
  return std::equal(lines.begin(), lines.end(), values.begin(), values.end(),
                    [&](const Line& line, double value) {
                      return value >= bound(line.lower) - tolerance && value <= bound(line.upper) + tolerance;
                    });
}

bool are_near(std::span<const double> a, std::span<const double> b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](double x, double y) { return std::abs(x - y) <= tolerance; });
}

void require_feasible(const Model& model, std::span<const double> values, bool ray) {
  REQUIRE(are_within(model.columns, values, ray));
  REQUIRE(are_within(model.rows, activities_of(model, values), ray));
}

void require_optimal(const Model& model, const Simplex& simplex) {
  require_feasible(model, simplex.values(), false);
  const double allowed = tolerance * (1 + std::abs(simplex.objective()));
  REQUIRE(std::abs(cost_of(model, simplex.values()) - simplex.objective()) <= allowed);
  REQUIRE(std::abs(dual_bound(model, simplex.duals(), 1) - simplex.objective()) <= allowed);
  REQUIRE(are_near(simplex.activities(), activities_of(model, simplex.values())));
  std::vector<double> reduced_costs(model.columns.size());
  std::transform(model.columns.begin(), model.columns.end(), reduced_costs.begin(),
                 [&](const Column& column) { return column.cost - price_of(column, simplex.duals()); });
  REQUIRE(are_near(simplex.reduced_costs(), reduced_costs));
}

}  // namespace

Simplex Model::solver() const {
  Simplex simplex({.dual = 1e-9});
  simplex.add_rows(rows);
  simplex.add_columns(columns);
  return simplex;
}

Column random_column(Random& random, int row_count) {
  Column column;
  column.cost = random.between(-3, 5);
  bound_around(random, 0, column);
  for (RowIndex row; row < row_count; ++row) {
    if (random.below(row_count) < 4) column.entries.push_back({row, 1.0 * random.between(-3, 3)});
  }
  return column;
}

Row random_row(Random& random, int column_count) {
  Row row;
  bound_around(random, random.chance(0.7) ? 0 : random.between(-2, 2), row);
  for (ColumnIndex column; column < column_count; ++column) {
    if (random.chance(0.3)) row.entries.push_back({column, 1.0 * random.between(-3, 3)});
  }
  return row;
}

Model random_model(Random& random, int row_count, int column_count, bool solvable) {
  Model model;
  for (int row = 0; row < row_count; ++row) model.rows.push_back(random_row(random, 0));
  for (int column = 0; column < column_count; ++column)
    model.columns.push_back(random_column(random, row_count));
  if (!solvable) return model;

  std::vector<double> point(column_count);
  for (int column = 0; column < column_count; ++column) {
    point[column] = random.between(-2, 2);
    bound_around(random, point[column], model.columns[column]);
  }
  const std::vector<double> activities = activities_of(model, point);
  std::vector<double> duals(row_count);
  for (int row = 0; row < row_count; ++row) {
    bound_around(random, activities[row], model.rows[row]);
    duals[row] = random_multiplier(random, model.rows[row]);
  }
  for (Column& column : model.columns)
    column.cost = price_of(column, duals) + random_multiplier(random, column);
  return model;
}

Model random_master(Random& random, int row_count, int column_count) {
  Model model;
  model.rows.assign(row_count, {1, 1, {}});
  for (RowIndex row; row < row_count; ++row) model.columns.push_back({500, 0, infinity, {{row, 1}}});
  while (size_of(model.columns) < column_count) {
    Column column{1.0 * random.between(20, 40), 0, infinity, {}};
    for (RowIndex row; row < row_count; ++row) {
      if (random.below(row_count) < 4) column.entries.push_back({row, 1});
    }
    model.columns.push_back(column);
  }
  return model;
}

double dual_bound(const Model& model, std::span<const double> duals, double cost_weight) {
  const auto least = [](double multiplier, const auto& line) {
    const double bound = multiplier > 0 ? line.lower : line.upper;
    return std::isinf(bound) && std::abs(multiplier) < 1e-8 ? 0 : multiplier * bound;
  };
  double bound = 0;
  for (int row = 0; row < size_of(model.rows); ++row) bound += least(duals[row], model.rows[row]);
  for (const Column& column : model.columns)
    bound += least(cost_weight * column.cost - price_of(column, duals), column);
  return bound;
}

void require_proof(const Model& model, const Simplex& simplex, Status status) {
  if (status == Status::infeasible) {
    REQUIRE(simplex.farkas_ray().size() == model.rows.size());
    REQUIRE(dual_bound(model, simplex.farkas_ray(), 0) > 1e-9);
  } else if (status == Status::unbounded) {
    require_feasible(model, simplex.values(), false);
    require_feasible(model, simplex.unbounded_ray(), true);
    REQUIRE(cost_of(model, simplex.unbounded_ray()) < -1e-9);
  } else {
    REQUIRE(status == Status::optimal);
    require_optimal(model, simplex);
  }
}

}  // namespace echelon::lp
