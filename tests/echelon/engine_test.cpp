#include "echelon/engine.hpp"

#include <cmath>

#include "support/catch.hpp"

namespace echelon {
namespace {

// Maximize 5x + 4y + 1 with 6x + 4y <= 24 and x + 2y <= 6. The LP has 22 at (3, 1.5), with the duals 3/4 and
// 1/2. In integers the best is 21, at (4, 0).
LinearModel workshop() {
  LinearModel model;
  model.maximizes = true;
  model.program.offset = -1;
  model.program.rows = {{-lp::infinity, 24}, {-lp::infinity, 6}};
  model.program.columns = {{-5, 0, lp::infinity, {{lp::RowIndex(0), 6}, {lp::RowIndex(1), 1}}},
                           {-4, 0, lp::infinity, {{lp::RowIndex(0), 4}, {lp::RowIndex(1), 2}}}};
  return model;
}

bool near(double value, double expected) { return std::abs(value - expected) < 1e-9; }

bool is_refused(void (*change)(LinearModel&), std::string_view reason) {
  LinearModel model = workshop();
  change(model);
  try {
    static_cast<void>(solve(model));
  } catch (const InputError& error) {
    return std::string_view(error.what()).find(reason) != std::string_view::npos;
  }
  return false;
}

TEST_CASE("an LP is answered in its own sense") {
  const LinearSolution solution = solve(workshop());
  REQUIRE(solution.status == Status::optimal);
  CHECK((near(*solution.objective, 22) && near(*solution.bound, 22)));
  CHECK((near(solution.values[0], 3) && near(solution.values[1], 1.5)));
  CHECK((near(solution.duals[0], 0.75) && near(solution.duals[1], 0.5)));
}

TEST_CASE("without decimals an exact solve takes the doubles as they are") {
  LinearModel model = workshop();
  model.program.offset = -0.125;
  LinearOptions options;
  options.exact = true;
  CHECK(solve(model, options).exact_objective == "169/8");
  model.program.is_integer = {true, false};
  CHECK_THROWS_AS(solve(model, options), InputError);
}

TEST_CASE("a MIP is answered in its own sense") {
  LinearModel model = workshop();
  model.program.is_integer = {true, true};
  const LinearSolution solution = solve(model);
  REQUIRE(solution.status == Status::optimal);
  CHECK(near(*solution.objective, 21));
  CHECK(*solution.bound >= 21 - 1e-9);
  for (const bnb::MipSolution& other : solution.alternatives)
    CHECK((other.objective >= 1 && other.objective < 21));
}

TEST_CASE("a model without rows or columns has its offset as the optimum") {
  LinearModel model;
  model.program.offset = 3;
  CHECK(solve(model).objective == 3);
}

TEST_CASE("an invalid model is refused, naming the place") {
  CHECK(is_refused([](LinearModel& m) { m.program.columns[1].entries[0].row = lp::RowIndex(2); },
                   "row index 2"));
  CHECK(is_refused([](LinearModel& m) { m.program.columns[1].entries[0].row = lp::RowIndex(1); },
                   "two entries"));
  CHECK(is_refused([](LinearModel& m) { m.program.columns[1].entries[0].value = std::nan(""); },
                   "\"C2\": the entry"));
  CHECK(is_refused([](LinearModel& m) { m.program.columns[0].cost = lp::infinity; }, "the cost"));
  CHECK(is_refused([](LinearModel& m) { m.program.columns[0].lower = lp::infinity; }, "the bounds"));
  CHECK(is_refused([](LinearModel& m) { m.program.rows[1].upper = std::nan(""); }, "row \"R2\""));
  CHECK(is_refused([](LinearModel& m) { m.program.is_integer = {true}; }, "is_integer"));
  CHECK(is_refused([](LinearModel& m) { m.row_names = {"a", "a"}; }, "two rows"));
}

TEST_CASE("the checker names each broken rule of a MIP") {
  LinearModel model = workshop();
  model.program.is_integer = {true, true};
  const auto broken = [&](std::vector<double> values, double objective, double bound) {
    LinearSolution solution;
    solution.status = Status::optimal;
    solution.values = std::move(values);
    solution.objective = objective;
    solution.bound = bound;
    std::string rules;
    for (const Violation& violation : check(model, solution).violations) rules += violation.rule + ' ';
    return rules;
  };
  CHECK(broken({4, 0}, 21, 21).empty());
  CHECK(broken({4, 2}, 29, 29) == "row row ");
  CHECK(broken({3, 1.5}, 22, 22) == "integer ");
  CHECK(broken({4, -1}, 17, 17) == "column ");
  CHECK(broken({4, 0}, 20, 21) == "objective ");
  CHECK(broken({4, 0}, 21, 20) == "bound ");
  CHECK(broken({4, 0}, 21, 22) == "status ");
  CHECK(broken({4}, 21, 21) == "values ");
  CHECK(broken({std::nan(""), 0}, 21, 21) == "column row row objective ");
}

}  // namespace
}  // namespace echelon
