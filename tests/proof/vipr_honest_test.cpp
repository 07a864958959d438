// What the engine writes in VIPR, the verifier accepts.
#include <cmath>
#include <sstream>

#include "base/random.hpp"
#include "bnb/random_mip.hpp"
#include "echelon/engine.hpp"
#include "io/written_model.hpp"
#include "support/catch.hpp"
#include "support/memory_transcript.hpp"

namespace echelon::testing {
namespace {

// As a file would state it: in tenths, not in the doubles that lie nearest to them.
LinearModel in_decimals(lp::Program program, bool maximizes) {
  const auto round = [](double& value) { value = std::round(value * 10) / 10; };
  for (lp::Range& row : program.rows) {
    round(row.lower);
    round(row.upper);
    // A range would be written as a difference of doubles.
    if (std::isfinite(row.upper) && row.lower < row.upper) row.lower = std::floor(row.lower);
    if (std::isfinite(row.lower) && row.lower < row.upper) row.upper = std::ceil(row.upper);
  }
  for (lp::Column& column : program.columns) {
    round(column.cost);
    for (auto& entry : column.entries) round(entry.value);
  }
  LinearModel model;
  model.program = std::move(program);
  model.maximizes = maximizes;
  return io::parse_mps(io::model_to_mps(model), "random", io::Numbers::as_written).model;
}

double value_of(const std::string& fraction) {
  const std::size_t slash = fraction.find('/');
  return std::stod(fraction) / (slash == std::string::npos ? 1 : std::stod(fraction.substr(slash + 1)));
}

void require_same(const std::optional<std::string>& proved, const std::optional<double>& reported) {
  REQUIRE(proved.has_value() == reported.has_value());
  if (proved) REQUIRE(value_of(*proved) == Approx(*reported).margin(1e-9).epsilon(1e-12));
}

// The certificate must prove just what the solution says.
LinearSolution solve_and_verify(const LinearModel& model, LinearOptions options = {}) {
  MemoryTranscript transcript;
  options.certificate = &transcript;
  LinearSolution solution = solve(model, options);
  INFO(transcript.text());
  if (solution.status == Status::unbounded) {
    REQUIRE(transcript.text().empty());
    return solution;
  }
  std::istringstream text(transcript.text());
  const Verdict verdict = proof::verify_vipr(io::written_model(model), text);
  REQUIRE_THAT(verdict.rejection, Catch::Matchers::Equals(""));
  REQUIRE((verdict.claim == Verdict::Claim::optimal) == (solution.status == Status::optimal));
  REQUIRE((verdict.claim == Verdict::Claim::infeasible) == (solution.status == Status::infeasible));
  require_same(verdict.objective, solution.objective);
  require_same(verdict.bound, solution.bound);
  return solution;
}

// Any signs, and any mix of bounds.
lp::Program loose_program(std::uint64_t seed) {
  Random random(seed);
  const auto range = [&](double open_share) {
    const double lower = random.between(-4, 2) / 2.0;
    return lp::Range{random.chance(open_share) ? -lp::infinity : lower,
                     random.chance(open_share) ? lp::infinity : lower + random.below(8)};
  };
  lp::Program program;
  for (int count = random.below(5); count > 0; --count) program.rows.push_back(range(0.3));
  for (int count = random.between(1, 4); count > 0; --count) {
    const bool is_integer = random.chance(0.5);
    const auto [lower, upper] = range(is_integer ? 0 : 0.5);
    program.columns.push_back({static_cast<double>(random.between(-3, 3)), lower, upper, {}});
    program.is_integer.push_back(is_integer);
    for (lp::RowIndex row; row < size_of(program.rows); ++row) {
      const double value = random.between(-3, 3);
      if (value != 0) program.columns.back().entries.push_back({row, value});
    }
  }
  return program;
}

TEST_CASE("VIPR proves the optimum that enumeration finds") {
  int infeasible = 0;
  std::array<int, 2> branched = {};  // without cuts, and with them
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    const LinearModel model = in_decimals(bnb::random_mip(seed), seed % 2 == 0);
    const std::optional<double> optimum = bnb::optimum_by_enumeration(model.program);
    for (const bool has_cuts : {false, true}) {
      LinearOptions options;
      if (!has_cuts)
        options.parameters = {
            {"mir_cuts", "false"}, {"gomory_cuts", "false"}, {"presolve_coefficient_tightening", "false"}};
      const LinearSolution solution = solve_and_verify(model, options);
      REQUIRE(name_of(solution.status) == (optimum ? "optimal" : "infeasible"));
      if (optimum) REQUIRE(*solution.objective == Approx(model.in_own_sense(*optimum)).margin(1e-6));
      branched[has_cuts ? 1 : 0] += solution.statistics.nodes > 2 ? 1 : 0;
    }
    infeasible += optimum ? 0 : 1;
  }
  CHECK(infeasible > 5);
  CHECK(branched[0] > 100);
  CHECK(branched[1] < branched[0] / 2);
}

TEST_CASE("with free columns, ranges and LPs, a certified solve agrees with a plain one") {
  std::array<int, 2> unbounded = {};
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    LinearModel model;
    model.program = loose_program(seed);
    model.maximizes = seed % 2 == 0;
    const LinearSolution plain = solve(model);
    const LinearSolution certified = solve_and_verify(model);
    REQUIRE(name_of(certified.status) == name_of(plain.status));
    if (plain.has_values()) REQUIRE(*certified.objective == Approx(*plain.objective).margin(1e-6));
    unbounded[model.integer_count() > 0 ? 1 : 0] += plain.status == Status::unbounded ? 1 : 0;
  }
  CHECK(std::min(unbounded[0], unbounded[1]) > 10);
}

TEST_CASE("a MIP that is stopped early proves its bound") {
  int partial = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const LinearModel model = in_decimals(bnb::random_mip(seed), seed % 2 == 0);
    LinearOptions options;
    for (std::int64_t work = 100; work < 10'000'000; work += work / 2) {
      CAPTURE(seed, work);
      options.limits.work = work;
      const LinearSolution solution = solve_and_verify(model, options);
      if (solution.status == Status::optimal || solution.status == Status::infeasible) break;
      partial += solution.bound ? 1 : 0;
    }
    options.limits = {};
    options.limits.gap_percent = 20;
    static_cast<void>(solve_and_verify(model, options));
  }
  CHECK(partial > 60);
}

TEST_CASE("implied bounds that cross never loosen a bound of the model") {
  LinearModel model;
  lp::Program& program = model.program;
  program.rows = {{-lp::infinity, -9}, {-lp::infinity, -1}, {0, lp::infinity}, {7, lp::infinity}};
  const auto add = [&](double cost, double lower, double upper, const std::array<double, 4>& values) {
    program.columns.push_back({cost, lower, upper, {}});
    for (lp::RowIndex row; row < size_of(program.rows); ++row) {
      if (values[row] != 0) program.columns.back().entries.push_back({row, values[row]});
    }
  };
  add(7, 0, 30, {5, 2, 0, -1});
  add(7, 0, lp::infinity, {0, -5, -9, -3});
  add(7, 7, lp::infinity, {6, 1, 0, 3});
  add(0, 0.5, 5, {0, -6, 4, 0});
  add(1, 0, 1, {8, -1, 0, 1});
  add(4, -2.5, 0.75, {2, -8, -6, -6});
  program.is_integer = {false, true, false, false, true, false};
  CHECK(solve_and_verify(model).status == Status::infeasible);
}

TEST_CASE("a certified MIP has no tolerance") {
  // In doubles, x = 1 passes for a solution of 1000000 x >= 1000000.0000001.
  const LinearModel model = io::parse_mps(R"(NAME
ROWS
 N COST
 G NEED
COLUMNS
 X COST 1 NEED 1000000
RHS
 R NEED 1000000.0000001
BOUNDS
 UI B X 5
ENDATA
)",
                                          "text", io::Numbers::as_written)
                                .model;
  CHECK(solve_and_verify(model).objective == 2);
}

}  // namespace
}  // namespace echelon::testing
