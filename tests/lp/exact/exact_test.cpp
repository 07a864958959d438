#include "lp/exact/exact.hpp"

#include <cstdlib>
#include <string>
#include <vector>

#include "base/errors.hpp"
#include "support/catch.hpp"

namespace echelon::lp {
namespace {

// A program written in decimals. Bounds may be "inf" and "-inf".
struct Written {
  Program program;
  Decimals decimals;

  static double number(const std::string& text) { return std::strtod(text.c_str(), nullptr); }

  void column(const std::string& cost, const std::string& lower = "0", const std::string& upper = "inf") {
    program.columns.push_back({number(cost), number(lower), number(upper), {}});
    decimals.columns.push_back({{cost, ""}, {lower, ""}, {upper, ""}, {}});
  }

  void row(const std::string& lower, const std::vector<std::string>& entries, const std::string& upper) {
    for (int index = 0; index < size_of(entries); ++index) {
      program.columns[index].entries.push_back({RowIndex(size_of(program.rows)), number(entries[index])});
      decimals.columns[index].entries.push_back(entries[index]);
    }
    program.rows.push_back({number(lower), number(upper)});
    decimals.rows.push_back({{lower, ""}, {upper, ""}});
  }

  [[nodiscard]] ExactResult solve(WorkClock clock = {}) const {
    return solve_exactly(program, decimals, {}, clock);
  }
};

std::string power_of_ten(int exponent) { return "1" + std::string(exponent, '0'); }

TEST_CASE("0.1 + 0.2 is 0.3 as written, and not in doubles") {
  Written lp;
  lp.column("1", "0.1", "0.1");
  lp.column("1", "0.2", "0.2");
  lp.row("0.3", {"1", "1"}, "0.3");
  CHECK(lp.solve().objective == "3/10");
  CHECK(lp.solve().rounded.objective == 0.3);
  lp.decimals = {};
  CHECK(lp.solve().rounded.status == Status::infeasible);
}

TEST_CASE("values, duals and reduced costs are the exact ones, rounded") {
  // 0.3 x >= 0.1 gives x = 1/3 and the dual 0.7 / 0.3 = 7/3. The second column then costs 1 - 0.1 * 7/3.
  Written lp;
  lp.column("0.7");
  lp.column("1");
  lp.row("0.1", {"0.3", "0.1"}, "inf");
  lp.program.offset = -0.2;
  lp.decimals.offset.text = "-.2";
  const ExactResult result = lp.solve();
  CHECK(result.objective == "1/30");
  CHECK(result.rounded.values == std::vector{1.0 / 3, 0.0});
  CHECK(result.rounded.duals == std::vector{7.0 / 3});
  CHECK(result.rounded.reduced_costs == std::vector{0.0, 23.0 / 30});
  CHECK(result.rounded.basis.columns == std::vector{BasisStatus::basic, BasisStatus::at_lower});
  CHECK(result.rounded.basis.rows == std::vector{BasisStatus::at_lower});
}

TEST_CASE("an infeasibility that doubles cannot hold is found") {
  Written lp;
  lp.column("1", "-inf");
  lp.row("1.000000000000000000000000000001", {"1"}, "inf");
  lp.row("-inf", {"0.5"}, "0.5");
  const Result result = lp.solve().rounded;
  CHECK(result.status == Status::infeasible);
  CHECK(result.ray == std::vector{0.5, -1.0});
}

TEST_CASE("a program that is infeasible in doubles may be feasible") {
  // The rows differ by 1e-30 y = 1, and in doubles by 0 = 1.
  Written lp;
  lp.column("0", "-inf");
  lp.column("1", "-inf");
  lp.row("0", {"1", "1"}, "0");
  lp.row("1", {"1", "1.000000000000000000000000000001"}, "1");
  WorkClock clock;
  CHECK(solve(lp.program, {}, clock).status == Status::infeasible);
  CHECK(lp.solve().objective == power_of_ten(30) + "/1");
}

TEST_CASE("the least of costs that are equal in doubles is chosen") {
  for (const int cheap : {0, 1, 2}) {
    Written lp;
    for (const int index : {0, 1, 2}) lp.column(index == cheap ? "1" : "1.0000000000000000000000001");
    lp.row("1", {"1", "1", "1"}, "1");
    CHECK(lp.solve().objective == "1/1");
    CHECK(lp.solve().rounded.values[cheap] == 1);
  }
}

TEST_CASE("a cost that underflows can make a program unbounded") {
  Written lp;
  lp.column("-1e-400");
  lp.column("0", "-inf");
  lp.row("1", {"1", "2"}, "1");
  const Result result = lp.solve().rounded;
  CHECK(result.status == Status::unbounded);
  CHECK(result.ray == std::vector{1.0, -0.5});
}

TEST_CASE("an entry that underflows can make a program bounded") {
  Written lp;
  lp.column("-1");
  lp.row("-inf", {"1e-400"}, "1");
  CHECK(lp.solve().objective == "-" + power_of_ten(400) + "/1");
}

TEST_CASE("the far side of a range is an exact sum") {
  Written lp;
  lp.column("-1", "-inf");
  lp.row("0.1", {"1"}, "0.30000000000000004");
  lp.decimals.rows[0].upper = {"0.1", "0.2"};
  CHECK(lp.solve().objective == "-3/10");
}

TEST_CASE("bounds that cross by a hair are infeasible") {
  Written lp;
  lp.column("1", "1.00000000000000000000001", "1");
  CHECK(lp.solve().rounded.status == Status::infeasible);
}

TEST_CASE("programs without rows or columns are solved") {
  CHECK(Written().solve().objective == "0/1");
  Written no_rows;
  no_rows.column("-0.5", "0", "3");
  CHECK(no_rows.solve().objective == "-3/2");
  Written no_columns;
  no_columns.row("1e-30", {}, "1");
  CHECK(no_columns.solve().rounded.status == Status::infeasible);
}

TEST_CASE("a determinant that the first prime divides does no harm") {
  Written lp;
  lp.column("1");
  lp.row("1", {"4611686018427387847"}, "inf");
  CHECK(lp.solve().objective == "1/4611686018427387847");
}

TEST_CASE("decimals are read in all their spellings") {
  for (const std::string text : {"12.5", "+012.50", "125e-1", ".125E+2", "1.25D1", "0.0125e003", "125.e-1"}) {
    Written lp;
    lp.column(text, "1");
    lp.column("0e-999999");
    CHECK(lp.solve().objective == "25/2");
  }
}

TEST_CASE("absurd and malformed decimals are refused") {
  const std::vector<std::string> texts = {"1e-999999",
                                          "1e999999",
                                          "1e-99999999999999999999999",
                                          "0." + std::string(100000, '3'),
                                          "1e",
                                          ".",
                                          "-",
                                          "1.2.3",
                                          "0x10",
                                          "nan",
                                          "1 "};
  for (const std::string& text : texts) {
    Written lp;
    lp.column(text);
    CHECK_THROWS_AS(lp.solve(), InputError);
  }
}

TEST_CASE("wherever the clock expires, the answer is stopped") {
  Written lp;
  lp.column("1", "-inf");
  lp.column("1", "-inf");
  lp.row("0", {"1", "1"}, "0");
  lp.row("1", {"1", "1.000000000000000000000000000001"}, "1");
  WorkClock whole;
  REQUIRE(solve_exactly(lp.program, lp.decimals, {}, whole).objective == "0/1");
  for (int percent = 0; percent < 100; ++percent)
    CHECK(lp.solve(WorkClock(whole.spent() * percent / 100)).rounded.status == Status::stopped);
}

}  // namespace
}  // namespace echelon::lp
