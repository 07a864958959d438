#include "lp/simplex.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <vector>

#include "base/errors.hpp"
#include "model.hpp"
#include "support/catch.hpp"

namespace echelon::lp {
namespace {

Status solve(Simplex& simplex, const SolveLimits& limits = {}) {
  WorkClock clock;
  return simplex.solve(clock, limits);
}

Status solve_and_prove(const Model& model, Simplex& simplex) {
  const Status status = solve(simplex);
  require_proof(model, simplex, status);
  return status;
}

void add_row(Model& model, Simplex& simplex, const Row& row) {
  simplex.add_rows({&row, 1});
  for (const auto& entry : row.entries)
    model.columns[entry.column].entries.push_back({RowIndex(size_of(model.rows)), entry.value});
  model.rows.push_back({row.lower, row.upper, {}});
}

void remove_row(Model& model, Simplex& simplex, RowIndex row) {
  simplex.remove_rows({&row, 1});
  model.rows.erase(model.rows.begin() + row);
  for (Column& column : model.columns) {
    std::erase_if(column.entries, [row](const Column::Entry& entry) { return entry.row == row; });
    for (auto& entry : column.entries) entry.row = RowIndex(entry.row > row ? entry.row - 1 : entry.row + 0);
  }
}

void edit_at_random(Random& random, Model& model, Simplex& simplex) {
  const ColumnIndex column(random.below(simplex.column_count()));
  const RowIndex row(random.below(simplex.row_count()));
  const Column other = random_column(random, simplex.row_count());
  const int kind = random.below(7);
  if (kind == 0 || model.columns.empty()) {
    model.columns.push_back(other);
    simplex.add_columns({&other, 1});
  } else if (kind == 1 || model.rows.empty()) {
    add_row(model, simplex, random_row(random, simplex.column_count()));
  } else if (kind == 2) {
    model.columns.erase(model.columns.begin() + column);
    simplex.remove_columns({&column, 1});
  } else if (kind == 3) {
    remove_row(model, simplex, row);
  } else if (kind == 4) {
    model.columns[column].lower = other.lower;
    model.columns[column].upper = other.upper;
    simplex.set_bounds(column, other.lower, other.upper);
  } else if (kind == 5) {
    model.rows[row] = {other.lower, other.upper, {}};
    simplex.set_bounds(row, other.lower, other.upper);
  } else {
    model.columns[column].cost = other.cost;
    simplex.set_cost(column, other.cost);
  }
}

// Forbids about half of the routes that a solved master uses.
Row branching_row(Random& random, const Model& model, const Simplex& simplex) {
  Row row{-infinity, 0, {}};
  for (ColumnIndex column(size_of(model.rows)); column < simplex.column_count(); ++column) {
    if (simplex.values()[column] > 1e-6 && random.chance(0.5)) row.entries.push_back({column, 1});
  }
  return row;
}

TEST_CASE("every answer on a random program comes with its proof") {
  Random random(1);
  std::map<Status, int> seen;
  for (int trial = 0; trial < 3000; ++trial) {
    CAPTURE(trial);
    const int rows = random.below(15);
    const Model model = random_model(random, rows, random.below(15), trial % 3 == 0);
    Simplex simplex = model.solver();
    ++seen[solve_and_prove(model, simplex)];
  }
  for (const Status status : {Status::optimal, Status::infeasible, Status::unbounded})
    CHECK(seen[status] > 200);
}

TEST_CASE("large degenerate programs are solved, also when badly scaled") {
  Random random(2);
  for (int trial = 0; trial < 24; ++trial) {
    CAPTURE(trial);
    Model model = trial % 3 == 0 ? random_master(random, 80, 800) : random_model(random, 150, 250, true);
    Simplex simplex = model.solver();
    REQUIRE(solve_and_prove(model, simplex) == Status::optimal);

    // Other units for the columns leave the optimum as it is.
    for (Column& column : model.columns) {
      const double unit = std::pow(10.0, random.between(-3, 3));
      column.cost *= unit;
      column.lower /= unit;
      column.upper /= unit;
      for (auto& entry : column.entries) entry.value *= unit;
    }
    Simplex scaled = model.solver();
    REQUIRE(solve(scaled) == Status::optimal);
    CHECK(std::abs(scaled.objective() - simplex.objective()) < 1e-5);
  }
}

TEST_CASE("an edited program has the answer of a fresh one") {
  Random random(3);
  for (int trial = 0; trial < 300; ++trial) {
    const int rows = random.below(25);
    Model model = random_model(random, rows, random.below(40), true);
    Simplex simplex = model.solver();
    for (int round = 0; round < 15; ++round) {
      CAPTURE(trial, round);
      for (int edits = random.between(1, 4); edits > 0; --edits) edit_at_random(random, model, simplex);
      if (random.chance(0.3)) {
        solve(simplex, {.iterations = random.below(3)});
        continue;
      }
      Simplex fresh = model.solver();
      const Status status = solve_and_prove(model, simplex);
      REQUIRE(solve(fresh) == status);
      if (status == Status::optimal) REQUIRE(std::abs(fresh.objective() - simplex.objective()) < 1e-6);
    }
  }
}

TEST_CASE("removing idle rows and columns keeps the optimal basis") {
  Random random(4);
  Simplex simplex = random_model(random, 60, 100, true).solver();
  REQUIRE(solve(simplex) == Status::optimal);
  const Basis basis = simplex.basis();
  std::vector<RowIndex> rows;
  std::vector<ColumnIndex> columns;
  for (RowIndex row; row < simplex.row_count(); ++row) {
    if (basis.rows[row] == BasisStatus::basic) rows.push_back(row);
  }
  for (ColumnIndex column; column < simplex.column_count(); ++column) {
    if (basis.columns[column] != BasisStatus::basic && simplex.values()[column] == 0)
      columns.push_back(column);
  }
  REQUIRE((!rows.empty() && !columns.empty()));
  simplex.remove_rows(rows);
  simplex.remove_columns(columns);
  CHECK(solve(simplex, {.iterations = 0}) == Status::optimal);
}

TEST_CASE("a copy goes on exactly as the original") {
  Random random(5);
  Simplex copy = random_master(random, 30, 100).solver();
  solve(copy);
  Simplex original = random_master(random, 80, 600).solver();
  REQUIRE(solve(original, {.iterations = 40}) == Status::iteration_limit);
  CHECK(original.iterations() == 40);
  copy = original;
  WorkClock first;
  WorkClock second;
  REQUIRE(original.solve(first) == Status::optimal);
  REQUIRE(copy.solve(second) == Status::optimal);
  CHECK(first.spent() == second.spent());
  CHECK(std::equal(copy.duals().begin(), copy.duals().end(), original.duals().begin()));
}

TEST_CASE("any statuses are repaired into a basis") {
  Random random(6);
  for (int trial = 0; trial < 500; ++trial) {
    CAPTURE(trial);
    Model model = random_model(random, 20, 30, trial % 2 == 0);
    model.columns[1] = model.columns[0];
    Basis basis;
    basis.columns.resize(random.between(28, 32));
    basis.rows.resize(random.between(18, 22));
    for (auto& status : basis.columns) status = static_cast<BasisStatus>(random.below(1 + trial % 4));
    for (auto& status : basis.rows) status = static_cast<BasisStatus>(random.below(4));
    Simplex simplex = model.solver();
    simplex.set_basis(basis);
    if (solve_and_prove(model, simplex) != Status::optimal) continue;
    Simplex restarted = model.solver();
    restarted.set_basis(simplex.basis());
    REQUIRE(solve(restarted, {.iterations = 0}) == Status::optimal);
  }
}

TEST_CASE("a cutoff is proved by the duals, and never cuts off the optimum") {
  Random random(7);
  int cutoffs = 0;
  for (int trial = 0; trial < 40; ++trial) {
    CAPTURE(trial);
    Model model = random_master(random, 50, 400);
    Simplex branch = model.solver();
    REQUIRE(solve(branch) == Status::optimal);
    const double parent = branch.objective();
    add_row(model, branch, branching_row(random, model, branch));
    Simplex full = branch;
    REQUIRE(solve_and_prove(model, full) == Status::optimal);
    Simplex above = branch;
    CHECK(solve(above, {.objective = full.objective() + 1e-6}) == Status::optimal);

    const double cutoff = (parent + full.objective()) / 2;
    if (solve(branch, {.objective = cutoff}) != Status::cutoff) continue;
    ++cutoffs;
    CHECK(branch.objective() > cutoff);
    CHECK(std::abs(dual_bound(model, branch.duals(), 1) - branch.objective()) < 1e-6);
  }
  CHECK(cutoffs > 30);
}

TEST_CASE("a search that changes bounds and returns to old bases gets the answers of fresh solves") {
  Random random(9);
  for (int trial = 0; trial < 60; ++trial) {
    Model model = trial % 2 == 0 ? random_master(random, 25, 120) : random_model(random, 30, 50, true);
    const Model root = model;
    Simplex simplex = model.solver();
    std::vector<Basis> bases;
    for (int node = 0; node < 40; ++node) {
      CAPTURE(trial, node);
      const bool returns = node > 0 && random.chance(0.3);
      for (ColumnIndex column; column < simplex.column_count(); ++column) {
        Column& bounds = model.columns[column];
        if (returns && random.chance(0.8)) {
          bounds = root.columns[column];
        } else if (random.chance(simplex.status(column) == BasisStatus::basic ? 0.05 : 0.02)) {
          bounds.lower = bounds.upper = std::clamp(1.0 * random.below(2), bounds.lower, bounds.upper);
        }
        simplex.set_bounds(column, bounds.lower, bounds.upper);
      }
      if (returns) simplex.set_basis(bases[random.below(size_of(bases))]);
      if (random.chance(0.3)) solve(simplex, {.iterations = 3, .objective = simplex.objective()});
      Simplex fresh = model.solver();
      REQUIRE(solve_and_prove(model, simplex) == solve(fresh));
      bases.push_back(simplex.basis());
    }
  }
}

TEST_CASE("an optimal program that no edit has changed is solved without work") {
  Random random(10);
  const Model model = random_master(random, 40, 300);
  Simplex simplex = model.solver();
  REQUIRE(solve(simplex) == Status::optimal);
  simplex.set_basis(simplex.basis());
  simplex.set_bounds(ColumnIndex(0), 0, infinity);
  WorkClock clock;
  require_proof(model, simplex, simplex.solve(clock));
  CHECK(clock.spent() < simplex.column_count());
}

TEST_CASE("a row of the inverse is 1 in its own basic column and 0 in the others") {
  Random random(11);
  Model model = random_model(random, 40, 60, true);
  for (Column& column : model.columns) {
    const double unit = random.chance(0.3) ? 1024 : 1;  // so that the solver scales
    column = {column.cost * unit, column.lower / unit, column.upper / unit, column.entries};
    for (auto& entry : column.entries) entry.value *= unit;
  }
  Simplex simplex = model.solver();
  REQUIRE(solve(simplex) == Status::optimal);
  WorkClock clock;
  for (ColumnIndex own; own < simplex.column_count(); ++own) {
    if (simplex.status(own) != BasisStatus::basic) {
      CHECK_THROWS_AS(simplex.inverse_row(own, clock), InputError);
      continue;
    }
    std::vector<double> multipliers(model.rows.size());
    for (const auto& entry : simplex.inverse_row(own, clock)) {
      REQUIRE(simplex.status(entry.row) != BasisStatus::basic);
      multipliers[entry.row] = entry.value;
    }
    for (ColumnIndex column; column < simplex.column_count(); ++column) {
      if (simplex.status(column) != BasisStatus::basic) continue;
      double product = 0;
      for (const auto& entry : model.columns[column].entries) product += entry.value * multipliers[entry.row];
      REQUIRE(std::abs(product - (column == own ? 1 : 0)) < 1e-8);
    }
  }
}

TEST_CASE("a crash basis is regular, and leads to a proved answer") {
  Random random(12);
  int basic_columns = 0;
  for (int trial = 0; trial < 300; ++trial) {
    CAPTURE(trial);
    Model model = random_model(random, 20, 30, true);
    for (Column& column : model.columns) column.cost *= random.below(2);
    Simplex simplex = model.solver();
    simplex.crash();
    Simplex factorized = simplex;
    solve(factorized, {.iterations = 0});
    for (ColumnIndex column; column < simplex.column_count(); ++column) {
      const bool is_basic = simplex.status(column) == BasisStatus::basic;
      REQUIRE(is_basic == (factorized.status(column) == BasisStatus::basic));
      basic_columns += is_basic ? 1 : 0;
    }
    solve_and_prove(model, simplex);
  }
  CHECK(basic_columns > 100);
}

TEST_CASE("a solve that the clock stops can be resumed") {
  Random random(8);
  const Model model = random_master(random, 60, 500);
  Simplex simplex = model.solver();
  Status status = Status::stopped;
  int stops = -1;
  for (std::int64_t allowance = 0; status == Status::stopped; allowance += 20'000, ++stops) {
    WorkClock clock(allowance);
    status = simplex.solve(clock);
  }
  CHECK(stops > 3);
  require_proof(model, simplex, status);
}

TEST_CASE("repeated entries are summed, crossed bounds are infeasible, and nonsense is refused") {
  // 1x + 1x >= 3 at a cost of 4 each.
  Simplex simplex =
      Model{{{3, infinity, {}}}, {{4, 0, infinity, {{RowIndex(0), 1}, {RowIndex(0), 1}}}}}.solver();
  const Column stray{1, 0, 1, {{RowIndex(1), 1}}};
  CHECK_THROWS_AS(simplex.add_columns({&stray, 1}), InputError);
  CHECK_THROWS_AS(simplex.set_cost(ColumnIndex(0), infinity), InputError);
  CHECK_THROWS_AS(simplex.set_bounds(RowIndex(0), std::nan(""), 1), InputError);
  REQUIRE(solve(simplex) == Status::optimal);
  CHECK(simplex.objective() == 6);
  CHECK(simplex.duals()[0] == 2);
  simplex.set_bounds(ColumnIndex(0), 5, 4);
  CHECK(solve(simplex) == Status::infeasible);
}

}  // namespace
}  // namespace echelon::lp
