#include "lp/presolve/presolve.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "base/errors.hpp"
#include "lp/model.hpp"
#include "lp/presolve/random_program.hpp"
#include "lp/solve.hpp"
#include "support/catch.hpp"

namespace echelon::lp {
namespace {

constexpr double tolerance = 1e-6;

bool is_near(double a, double b) { return a == b || std::abs(a - b) <= tolerance; }
bool is_within(double value, Range range) {
  return value >= range.lower - tolerance && value <= range.upper + tolerance;
}

Model model_of(const Program& program) {
  Model model{{}, program.columns};
  for (const Range& sides : program.rows) model.rows.push_back({sides.lower, sides.upper, {}});
  return model;
}

Result solve_plainly(const Program& program) {
  SolveSettings settings;
  settings.presolve.enabled = false;
  WorkClock clock;
  return solve(program, settings, clock);
}

Presolve presolved(const Program& program, const PresolveSettings& settings = {}) {
  WorkClock clock;
  return {program, settings, clock};
}

std::vector<double> activities_at(const Program& program, const std::vector<double>& values) {
  std::vector<double> activities(program.rows.size());
  for (int column = 0; column < size_of(values); ++column) {
    for (const Column::Entry& entry : program.columns[column].entries)
      activities[entry.row] += entry.value * values[column];
  }
  return activities;
}

// The objective, or infinity at an infeasible point.
double value_at(const Program& program, const std::vector<double>& values) {
  double objective = program.offset;
  for (int index = 0; index < size_of(program.columns); ++index) {
    const Column& column = program.columns[index];
    const double value = values.at(index);
    if (!is_within(value, {column.lower, column.upper})) return infinity;
    if (!program.is_integer.empty() && program.is_integer[index] && !is_near(value, std::rint(value)))
      return infinity;
    objective += column.cost * value;
  }
  const std::vector<double> activities = activities_at(program, values);
  for (int row = 0; row < size_of(activities); ++row) {
    if (!is_within(activities[row], program.rows[row])) return infinity;
  }
  return objective;
}

bool fits_status(BasisStatus status, Range range, double value, double price) {
  const bool is_fixed = range.lower == range.upper;
  if (status == BasisStatus::at_lower)
    return is_near(value, range.lower) && (is_fixed || price >= -tolerance);
  if (status == BasisStatus::at_upper) return is_near(value, range.upper) && (is_fixed || price <= tolerance);
  if (status == BasisStatus::basic) return is_near(price, 0);
  return range.lower == -infinity && range.upper == infinity && is_near(value, 0) && is_near(price, 0);
}

// The first condition of an optimal basic solution that fails, or nothing.
std::string flaw_of(const Result& result, const Program& program) {
  if (!is_near(value_at(program, result.values), result.objective)) return "values";
  for (int index = 0; index < size_of(program.columns); ++index) {
    const Column& column = program.columns[index];
    double price = column.cost;
    for (const Column::Entry& entry : column.entries) price -= entry.value * result.duals[entry.row];
    if (!is_near(price, result.reduced_costs[index])) return "reduced cost";
    if (!fits_status(result.basis.columns[index], {column.lower, column.upper}, result.values[index], price))
      return "column status";
  }
  const std::vector<double> activities = activities_at(program, result.values);
  for (int row = 0; row < size_of(activities); ++row) {
    if (!fits_status(result.basis.rows[row], program.rows[row], activities[row], result.duals[row]))
      return "row status";
  }

  // The simplex would repair a singular basis, or one of the wrong size.
  Simplex simplex = model_of(program).solver();
  simplex.set_basis(result.basis);
  WorkClock clock;
  simplex.solve(clock);
  const Basis kept = simplex.basis();
  const auto same = [](BasisStatus a, BasisStatus b) {
    return (a == BasisStatus::basic) == (b == BasisStatus::basic);
  };
  const bool is_kept = std::ranges::equal(kept.columns, result.basis.columns, same) &&
                       std::ranges::equal(kept.rows, result.basis.rows, same);
  return is_kept ? "" : "basis";
}

// Solves for the continuous columns at every choice of the integer ones.
void enumerate(Program& program, int first, std::vector<Result>& results) {
  while (first < size_of(program.columns) && !program.is_integer[first]) ++first;
  if (first == size_of(program.columns)) {
    results.push_back(solve_plainly(program));
    return;
  }
  Column& column = program.columns[first];
  const Range bounds{column.lower, column.upper};
  for (int step = 0; std::ceil(bounds.lower) + step <= bounds.upper; ++step) {
    column.lower = column.upper = std::ceil(bounds.lower) + step;
    enumerate(program, first + 1, results);
  }
  column.lower = bounds.lower;
  column.upper = bounds.upper;
}

std::vector<Result> enumerated(Program program) {
  std::vector<Result> results;
  enumerate(program, 0, results);
  return results;
}

// Infinity if infeasible, and minus infinity if unbounded.
double least_of(const std::vector<Result>& results) {
  double least = infinity;
  for (const Result& result : results) {
    if (result.status == Status::unbounded) return -infinity;
    if (result.status == Status::optimal) least = std::min(least, result.objective);
  }
  return least;
}

void require_justified(Presolve::Outcome outcome, double optimum) {
  REQUIRE((outcome == Presolve::Outcome::infeasible ? optimum == infinity : std::isinf(optimum)));
}

bool is_same(const Program& a, const Program& b) {
  const auto same_sides = [](Range x, Range y) { return x.lower == y.lower && x.upper == y.upper; };
  const auto same_entry = [](Column::Entry x, Column::Entry y) { return x.value == y.value; };
  const auto same_column = [&](const Column& x, const Column& y) {
    return same_sides({x.lower, x.upper}, {y.lower, y.upper}) &&
           std::ranges::equal(x.entries, y.entries, same_entry);
  };
  return std::ranges::equal(a.rows, b.rows, same_sides) &&
         std::ranges::equal(a.columns, b.columns, same_column);
}

TEST_CASE("postsolve yields an optimal basic solution without any clean-up") {
  const std::vector<PresolveSettings> combinations = rule_combinations();
  for (int seed = 0; seed < 600; ++seed) {
    Random random(seed);
    const int row_count = random.between(1, 14);
    const Program program = structured_program(random, row_count, random.between(1, 18));
    const double optimum = least_of({solve_plainly(program)});
    for (int combination = 0; combination < size_of(combinations); ++combination) {
      CAPTURE(seed, combination, optimum);
      const Presolve presolve = presolved(program, combinations[combination]);
      if (presolve.outcome() != Presolve::Outcome::reduced) {
        require_justified(presolve.outcome(), optimum);
        continue;
      }
      const Result reduced = solve_plainly(presolve.reduced());
      REQUIRE(is_near(least_of({reduced}), optimum));
      if (reduced.status != Status::optimal) continue;
      REQUIRE_THAT(flaw_of(presolve.restore(reduced), program), Catch::Matchers::Equals(""));
      REQUIRE(is_near(value_at(program, presolve.restore_values(reduced.values)), optimum));
    }
  }
}

TEST_CASE("presolve keeps the integer optimum, and every reduced point leads back to a feasible one") {
  const std::vector<PresolveSettings> combinations = rule_combinations();
  for (int seed = 0; seed < 250; ++seed) {
    Random random(seed);
    const int row_count = random.between(1, 5);
    const Program program = structured_integer_program(random, row_count, random.between(2, 7));
    const double optimum = least_of(enumerated(program));
    for (int combination = 0; combination < size_of(combinations); ++combination) {
      CAPTURE(seed, combination, optimum);
      const Presolve presolve = presolved(program, combinations[combination]);
      if (presolve.outcome() != Presolve::Outcome::reduced) {
        require_justified(presolve.outcome(), optimum);
        continue;
      }
      const std::vector<Result> points = enumerated(presolve.reduced());
      REQUIRE(is_near(least_of(points), optimum));
      for (const Result& point : points) {
        if (point.status == Status::optimal)
          REQUIRE(is_near(value_at(program, presolve.restore_values(point.values)), point.objective));
      }
    }
  }
}

TEST_CASE("each rule finds something to do in the random programs") {
  const std::vector<PresolveSettings> combinations = rule_combinations();
  PresolveSettings none;
  none.enabled = false;
  for (int alone = 1; alone <= size_of(combinations) / 2; ++alone) {
    int changed = 0;
    for (int seed = 0; seed < 200; ++seed) {
      Random random(seed);
      const Program program = structured_integer_program(random, 4, 6);
      if (!is_same(presolved(program, combinations[alone]).reduced(), presolved(program, none).reduced()))
        ++changed;
    }
    CAPTURE(alone);
    CHECK(changed >= 5);
  }
}

TEST_CASE("solve answers for the program as given, with a basis or a ray") {
  int infeasible = 0;
  int unbounded = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int row_count = random.between(1, 30);
    const Program program = structured_program(random, row_count, random.between(1, 40));
    WorkClock clock;
    const Result result = solve(program, {}, clock);
    REQUIRE(result.status == solve_plainly(program).status);
    if (result.status == Status::optimal) {
      REQUIRE_THAT(flaw_of(result, program), Catch::Matchers::Equals(""));
    } else if (result.status == Status::infeasible) {
      ++infeasible;
      REQUIRE(dual_bound(model_of(program), result.ray, 0) > 0);
    } else {
      // A ray is a point of negative cost once all finite bounds are zero.
      ++unbounded;
      Program costless = program;
      for (Column& column : costless.columns) column.cost = 0;
      REQUIRE(value_at(program, solve_plainly(costless).values) < infinity);
      Program cone = program;
      cone.offset = 0;
      const auto flatten = [](double& bound) { bound = std::isinf(bound) ? bound : 0; };
      for (Range& sides : cone.rows) flatten(sides.lower), flatten(sides.upper);
      for (Column& column : cone.columns) flatten(column.lower), flatten(column.upper);
      REQUIRE(value_at(cone, result.ray) < 0);
    }
  }
  CHECK(infeasible > 10);
  CHECK(unbounded > 10);
}

TEST_CASE("a big M shrinks to the bound of the column that it switches") {
  // x <= 1000 y with x <= 5 allows the same integer points as x <= 5 y.
  const Program program{
      {{-1, 0, 5, {{RowIndex(0), 1}}}, {3, 0, 1, {{RowIndex(0), -1000}}}}, {{-infinity, 0}}, {false, true}};
  PresolveSettings settings;
  settings.free_columns = false;
  settings.parallel_columns = false;
  CHECK(presolved(program, settings).reduced().columns.at(1).entries.at(0).value == -5);
}

TEST_CASE("an even sum cannot be odd, however large the integers") {
  const Program program{
      {{0, 0, infinity, {{RowIndex(0), 4}}}, {0, 0, infinity, {{RowIndex(0), -6}}}}, {{1, 1}}, {true, true}};
  CHECK(presolved(program).outcome() == Presolve::Outcome::infeasible);
}

TEST_CASE("presolve ends when rows raise each other's bounds for ever") {
  // x >= y + 1, y >= z + 1 and z >= x + 1.
  Program program{{}, {{1, infinity}, {1, infinity}, {1, infinity}}, {true, true, true}};
  for (int row = 0; row < 3; ++row)
    program.columns.push_back({1, 0, infinity, {{RowIndex(row), 1}, {RowIndex((row + 2) % 3), -1}}});
  WorkClock clock;
  const Presolve presolve(program, {}, clock);
  CHECK(clock.spent() < 1'000'000);
}

TEST_CASE("presolve stopped at any moment leaves an equivalent program") {
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Program program = structured_program(random, 12, 16);
    if (solve_plainly(program).status != Status::optimal) continue;
    WorkClock clock(random.below(6000));
    const Presolve presolve(program, {}, clock);
    REQUIRE_THAT(flaw_of(presolve.restore(solve_plainly(presolve.reduced())), program),
                 Catch::Matchers::Equals(""));
  }
}

TEST_CASE("presolve refuses a malformed program") {
  const auto with_column = [](const Column& column) { return presolved({{column}, {{0, 1}}, {}}); };
  CHECK_THROWS_AS(with_column({0, 0, 1, {{RowIndex(1), 1}}}), InputError);
  CHECK_THROWS_AS(with_column({0, 0, 1, {{RowIndex(0), 1}, {RowIndex(0), 1}}}), InputError);
  CHECK_THROWS_AS(with_column({0, 0, 1, {{RowIndex(0), std::nan("")}}}), InputError);
  CHECK_THROWS_AS(with_column({infinity, 0, 1, {}}), InputError);
  CHECK_THROWS_AS(with_column({0, infinity, infinity, {}}), InputError);
}

}  // namespace
}  // namespace echelon::lp
