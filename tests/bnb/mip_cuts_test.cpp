// No cut may remove a solution: asking for one that violates the cut must leave the program infeasible.
#include <functional>

#include "bnb/mip/cuts/families.hpp"
#include "bnb/mip/node_lp.hpp"
#include "bnb/mip/probing.hpp"
#include "bnb/random_mip.hpp"
#include "support/catch.hpp"

namespace echelon::bnb {
namespace {

struct Root {
  const Point& point;
  const Conflicts& conflicts;
  lp::Simplex& lp;
};
using Family = std::function<void(const Root&, std::vector<lp::Row>&, WorkClock&)>;

lp::Program violating(lp::Program program, const lp::Row& cut) {
  const lp::RowIndex row(size_of(program.rows));
  program.rows.push_back({cut.upper + 1e-5, lp::infinity});
  for (const lp::Row::Entry& entry : cut.entries)
    program.columns[entry.column].entries.push_back({row, entry.value});
  return program;
}

// Returns how many cuts it checked.
int check_family(const Family& family) {
  int checked = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const Model model(random_mip(seed));
    WorkClock clock;
    NodeLp lp(model);
    if (lp.solve(lp::infinity, clock) != lp::Status::optimal) continue;
    Conflicts conflicts(model);
    static_cast<void>(probe_binaries(model, conflicts, clock));
    std::vector<lp::Range> bounds;
    for (const lp::Column& column : model.program().columns) bounds.push_back({column.lower, column.upper});
    const Point point(model, bounds, lp.rows(), lp.values());
    std::vector<lp::Row> cuts;
    family({point, conflicts, lp.simplex()}, cuts, clock);
    for (const lp::Row& cut : cuts) {
      REQUIRE(violation(cut, lp.values()) > 0);
      REQUIRE_FALSE(optimum_by_enumeration(violating(model.program(), cut)));
      ++checked;
    }
  }
  return checked;
}

TEST_CASE("Gomory cuts remove the LP solution and no solution of the MIP") {
  CHECK(check_family([](const Root& root, auto& cuts, auto& clock) {
          separate_gomory_cuts(root.point, root.lp, cuts, clock);
        }) > 100);
}

TEST_CASE("MIR cuts remove the LP solution and no solution of the MIP") {
  CHECK(check_family([](const Root& root, auto& cuts, auto& clock) {
          separate_mir_cuts(root.point, cuts, clock);
        }) > 100);
}

TEST_CASE("tightened rows remove the LP solution and no solution of the MIP") {
  CHECK(check_family([](const Root& root, auto& cuts, auto& clock) {
          std::vector<SplitReason> reasons;
          separate_tightened_rows(root.point, cuts, clock, reasons);
        }) > 10);
}

TEST_CASE("cover cuts remove the LP solution and no solution of the MIP") {
  CHECK(check_family([](const Root& root, auto& cuts, auto& clock) {
          separate_cover_cuts(root.point, cuts, clock);
        }) > 30);
}

TEST_CASE("zero-half cuts remove the LP solution and no solution of the MIP") {
  CHECK(check_family([](const Root& root, auto& cuts, auto& clock) {
          separate_zero_half_cuts(root.point, cuts, clock);
        }) > 30);
}

TEST_CASE("clique cuts and implied bounds remove the LP solution and no solution of the MIP") {
  CHECK(check_family([](const Root& root, auto& cuts, auto& clock) {
          separate_clique_cuts(root.point, root.conflicts, cuts, clock);
        }) > 10);
  CHECK(check_family([](const Root& root, auto& cuts, auto& clock) {
          separate_implied_bounds(root.point, root.conflicts, cuts, clock);
        }) > 10);
}

}  // namespace
}  // namespace echelon::bnb
