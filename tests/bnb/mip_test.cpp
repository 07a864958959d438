#include "bnb/mip/mip.hpp"

#include <algorithm>
#include <set>

#include "base/random.hpp"
#include "bnb/mip/domain.hpp"
#include "bnb/mip/model.hpp"
#include "bnb/random_mip.hpp"
#include "support/catch.hpp"

namespace echelon::bnb {
namespace {

MipResult solve(const lp::Program& program, const MipSettings& settings = {}, const MipHooks& hooks = {},
                const Limits& limits = {}) {
  Run run(limits);
  return solve_mip(program, settings, hooks, run);
}

void require_optimum(const lp::Program& program, const MipResult& result,
                     const std::optional<double>& optimum) {
  REQUIRE(result.status == (optimum ? MipStatus::optimal : MipStatus::infeasible));
  if (!optimum) return;
  REQUIRE(result.solutions.front().objective == Approx(*optimum).margin(1e-5));
  REQUIRE(result.bound <= *optimum + 1e-6);
  REQUIRE(Model(program).is_feasible(result.solutions.front().values));
}

std::vector<Parameter> switches_of(MipSettings& settings) {
  std::vector<Parameter> switches = settings.parameters();
  std::erase_if(switches,
                [](const Parameter& parameter) { return !std::holds_alternative<bool*>(parameter.field); });
  return switches;
}

// `presolve` stays on beside each of its rules, which would do nothing without it.
MipSettings with_one_switch(int chosen, bool is_on) {
  MipSettings settings;
  const std::vector<Parameter> switches = switches_of(settings);
  for (int index = 0; index < size_of(switches); ++index)
    *std::get<bool*>(switches[index].field) = (index == chosen) == is_on;
  if (switches[chosen].name.starts_with("presolve_")) settings.presolve.enabled = true;
  return settings;
}

TEST_CASE("random MIPs agree with enumeration, with each rule, cut family and heuristic alone and left out") {
  MipSettings defaults;
  const std::vector<Parameter> switches = switches_of(defaults);
  int infeasible = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    const lp::Program program = random_mip(seed);
    const std::optional<double> optimum = optimum_by_enumeration(program);
    infeasible += optimum ? 0 : 1;
    require_optimum(program, solve(program), optimum);
    for (int chosen = 0; chosen < size_of(switches); ++chosen) {
      for (const bool is_alone : {true, false}) {
        CAPTURE(switches[chosen].name, is_alone);
        require_optimum(program, solve(program, with_one_switch(chosen, is_alone)), optimum);
      }
    }
  }
  CHECK(infeasible > 5);
  CHECK(infeasible < 75);
}

// Three knapsacks with values close to the weights, which takes a deep tree.
lp::Program hard_knapsacks(std::uint64_t seed) {
  Random random(seed);
  lp::Program program;
  program.rows.assign(3, {-lp::infinity, 500});
  for (int item = 0; item < 25; ++item) {
    lp::Column& column = program.columns.emplace_back(lp::Column{-1.0 * random.below(10), 0, 1, {}});
    for (lp::RowIndex row; row < 3; ++row) {
      column.entries.push_back({row, 1.0 * random.between(10, 70)});
      column.cost -= column.entries.back().value;
    }
  }
  program.is_integer.assign(program.columns.size(), true);
  return program;
}

TEST_CASE("deep trees reach the same optimum with everything on and everything off") {
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    const lp::Program program = hard_knapsacks(seed);
    MipSettings plain;
    for (const Parameter& parameter : switches_of(plain)) parameter.set("false");
    const MipResult result = solve(program, plain);
    CHECK(result.nodes > 50);
    require_optimum(program, solve(program), result.solutions.front().objective);
  }
}

TEST_CASE("a MIP that is stopped keeps a valid bound, and is never called infeasible") {
  const lp::Program program = hard_knapsacks(7);
  const double optimum = solve(program).solutions.front().objective;
  for (std::int64_t work = 0; work < 50'000'000; work = 3 * work + 1000) {
    CAPTURE(work);
    const MipResult result = solve(program, {}, {}, {.seconds = {}, .work = work, .gigabytes = {}});
    CHECK(result.status != MipStatus::infeasible);
    CHECK(result.bound <= optimum + 1e-6);
    if (result.status == MipStatus::optimal) CHECK(result.solutions.front().objective == optimum);
  }
}

TEST_CASE("the pool holds distinct feasible solutions, best first") {
  const lp::Program program = hard_knapsacks(1);
  MipSettings settings;
  settings.solutions = 3;
  const MipResult result = solve(program, settings);
  std::set<std::vector<double>> distinct;
  for (const MipSolution& solution : result.solutions) {
    CHECK(Model(program).is_feasible(solution.values));
    distinct.insert(solution.values);
  }
  CHECK(distinct.size() == 3);
  CHECK(std::ranges::is_sorted(result.solutions, {}, &MipSolution::objective));
}

TEST_CASE("rows that only the cut hook knows bind like any other") {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    const lp::Program program = random_mip(seed);
    const lp::Row hidden = Model(program).rows().back();
    lp::Program without = program;
    without.rows.back() = {};
    MipHooks hooks;
    hooks.cuts = [&](std::span<const double> /*values*/) { return std::vector{hidden}; };
    require_optimum(program, solve(without, {}, hooks), optimum_by_enumeration(program));
  }
}

TEST_CASE("with a column hook, `optimal` means that the solution meets the bound over all columns") {
  // Three items, one bin each at first. Any two fit in a bin: the relaxation needs 1.5 bins, a solution 2.
  lp::Program program{{}, std::vector<lp::Range>(3, {1, lp::infinity}), {true, true, true}, 0};
  std::vector<lp::Column> pairs;
  for (lp::RowIndex item; item < 3; ++item) {
    program.columns.push_back({1, 0, lp::infinity, {{item, 1}}});
    pairs.push_back({1, 0, lp::infinity, {{item, 1}, {lp::RowIndex((item + 1) % 3), 1}}});
  }
  MipHooks hooks;
  hooks.columns = [&](std::span<const double> /*duals*/) { return pairs; };
  const MipResult unaware = solve(program, {}, hooks);
  CHECK(unaware.status == MipStatus::feasible);
  CHECK(unaware.bound == Approx(1.5));
  hooks.objective_step = 1;
  const MipResult result = solve(program, {}, hooks);
  CHECK(result.status == MipStatus::optimal);
  CHECK(result.solutions.front().objective == 2);
}

TEST_CASE("an unbounded relaxation means unbounded only if there is a solution") {
  // Minimize -y subject to 2x = side, with x whole.
  const auto status_with = [](double side, bool presolves) {
    const lp::Program program{
        {{0, 0, 5, {{lp::RowIndex(0), 2}}}, {-1, 0, lp::infinity, {}}}, {{side, side}}, {true, false}, 0};
    MipSettings settings;
    settings.presolve.enabled = settings.probing = settings.propagation = presolves;
    return solve(program, settings).status;
  };
  for (const bool presolves : {true, false}) {
    CHECK(status_with(4, presolves) == MipStatus::unbounded);
    CHECK(status_with(3, presolves) == MipStatus::infeasible);
  }
}

TEST_CASE("a small coefficient does not turn a rounding error into a bound") {
  // With y = 1 the first row gives x = 8.75 up to 3e-8, which the second multiplies by 1e8.
  const lp::RowIndex first(0);
  const lp::RowIndex second(1);
  const lp::Program program{
      {{1, 0, 10, {{first, -0.001}, {second, -1e8}}}, {0, 1, 1, {{first, 240000}, {second, 1e4}}}},
      {{239999.99125, 239999.99125}, {-874990000.5, lp::infinity}},
      {false, true},
      0};
  const Model model(program);
  Domain domain(model, true);
  WorkClock clock;
  CHECK(domain.propagate(clock));
  CHECK(domain.lower(0) <= 8.75);
  CHECK(domain.upper(0) >= 8.75);
  CHECK(solve(program).status != MipStatus::infeasible);
}

TEST_CASE("a binary that is almost zero does not open a big-M row") {
  // x >= 1 and x <= 1e7 y give y = 1e-7 in the relaxation, which is whole within the tolerance. Yet y must
  // be 1.
  const lp::Program program{
      {{0, 1, lp::infinity, {{lp::RowIndex(0), 1}}}, {5, 0, 1, {{lp::RowIndex(0), -1e7}}}},
      {{-lp::infinity, 0}},
      {false, true},
      0};
  MipSettings plain;
  for (const Parameter& parameter : switches_of(plain)) parameter.set("false");
  require_optimum(program, solve(program, plain), 5);
  require_optimum(program, solve(program), 5);
}

}  // namespace
}  // namespace echelon::bnb
