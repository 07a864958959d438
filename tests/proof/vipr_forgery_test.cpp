// VIPR from other hands: what is true is accepted, and what is false is rejected with its reason.
#include <sstream>

#include "base/errors.hpp"
#include "io/mps.hpp"
#include "io/written_model.hpp"
#include "support/catch.hpp"

namespace echelon::testing {
namespace {

// Minimize u + v over whole numbers from 0, with 2u + 2v >= 3.
constexpr std::string_view cover = R"(NAME
ROWS
 N COST
 G COVER
COLUMNS
 M 'MARKER' 'INTORG'
 u COST 1 COVER 2
 v COST 1 COVER 2
 M 'MARKER' 'INTEND'
RHS
 R COVER 3
BOUNDS
 PL B u
 PL B v
ENDATA
)";

constexpr std::string_view by_branching = R"(% The sum is at most 1, or at least 2.
VER 1.0
VAR 2 u v
INT 2 0 1
OBJ min 2 0 1 1 1
CON 3 2
u_low G 0 1 0 1
v_low G 0 1 1 1
cover G 3 2 0 2 1 2
RTP range 2 2
SOL 1 best 1 0 2
DER 4
few L 1 OBJ { asm } -1
many G 2 OBJ { asm } -1
absurd G 1 0 { lin 2 2 1 3 -2 } -1
bound G 2 OBJ { uns 5 3 4 4 } -1
)";

using Edits = std::vector<std::pair<std::string, std::string>>;

std::string edited(std::string_view original, const Edits& edits) {
  std::string text(original);
  for (const auto& [before, after] : edits) text.replace(text.find(before), before.size(), after);
  return text;
}

Verdict verify_edited(const Edits& of_proof, const Edits& of_model = {}) {
  const LinearModel model = io::parse_mps(edited(cover, of_model), "cover", io::Numbers::as_written).model;
  std::istringstream text(edited(by_branching, of_proof));
  return proof::verify_vipr(io::written_model(model), text);
}

TEST_CASE("true VIPR is accepted in any spelling") {
  const Edits edits = GENERATE(values<Edits>({
      {},
      {{"uns 5 3 4 4", "uns 4 4 5 3"}},
      {{"uns 5 3 4 4", "rnd 1 2 1/2"}},
      {{"uns 5 3 4 4", "rnd 1 2 5e-1"}},
      {{"cover G 3 2 0 2 1 2", "scaled L -1.5 2 1 -1 0 -1"}, {"lin 2 2 1", "lin 2 2 -2"}},
      {{"VAR 2 u v", "VAR 2 x0 x1"}},
      {{"few L 1 OBJ { asm } -1", "few L 1 OBJ { sol } 6"}},
  }));
  const Verdict verdict = verify_edited(edits);
  CHECK_THAT(verdict.rejection, Catch::Matchers::Equals(""));
  CHECK(verdict.claim == Verdict::Claim::optimal);
  CHECK(verdict.bound == "2");
}

TEST_CASE("VIPR with a gap proves only its bound") {
  const Verdict verdict = verify_edited({{"range 2 2", "range 3/2 inf"}});
  CHECK(verdict.claim == Verdict::Claim::bound);
  CHECK(verdict.bound == "3/2");
  CHECK(verdict.objective == "2");
}

TEST_CASE("forged VIPR is rejected with its reason") {
  const auto [edits, reason] = GENERATE(table<Edits, std::string>({
      {{{"2 1 3 -2", "2 1 3 -1"}}, "line 15: the sum of the cited rows does not prove the row"},
      {{{"2 1 3 -2", "2 -1 3 -2"}}, "a multiplier has the wrong sign"},
      {{{"2 1 3 -2", "2 1/0 3 -2"}}, "expected a number"},
      {{{"2 1 3 -2", "2 1 5 -2"}}, "expected a whole number from 0 to 4"},
      {{{"uns 5 3 4 4", "lin 1 4 1"}}, "a branch is not closed"},
      {{{"many G 2", "many G 3"}}, "the two branches do not cover all solutions"},
      {{{"few L 1 ", "few L 1.25 "}, {"many G 2", "many G 2.25"}, {"absurd G 1", "absurd G 1/2"}},
       "do not cover"},
      {{{"bound G 2", "bound G 3"}}, "a branch does not prove the row"},
      {{{"uns 5 3 4 4", "rnd 1 2 1/3"}}, "rounding needs whole coefficients"},
      {{{"uns 5 3 4 4", "sol"}}, "no listed solution justifies the row"},
      {{{"uns 5 3 4 4", "trust"}}, "is no reason"},
      {{{"{ asm } -1", "{ asm } 4"}}, "row 3 is cited after its declared last use"},
      {{{"range 2 2", "range 3 3"}}, "a listed solution refutes the claim"},
      {{{"range 2 2", "range 3 3"}, {"best 1 0 2", "best 1 0 3"}}, "the last row does not prove the claim"},
      {{{"range 2 2", "range 1 1"}}, "no solution reaches the claimed objective"},
      {{{"range 2 2", "infeas"}, {"SOL 1 best 1 0 2", "SOL 0"}}, "the last row does not prove the claim"},
      {{{"best 1 0 2", "best 1 0 1"}}, "the solution breaks row 2"},
      {{{"best 1 0 2", "best 1 0 3/2"}}, "the solution has a fraction for \"u\""},
      {{{"cover G 3", "cover G 4"}}, "this row is not in the model"},
      {{{"CON 3 2\nu_low G 0 1 0 1", "CON 2 1"}}, "the certificate lacks the lower bound of column \"u\""},
      {{{"INT 2 0 1", "INT 1 0"}}, "the integer variables are not those of the model"},
      {{{"min 2 0 1 1 1", "min 2 0 1 1 2"}}, "the objective is not that of the model"},
      {{{"OBJ min", "OBJ max"}}, "the objective's sense"},
      {{{"DER 4", "DER 5"}}, "the certificate is cut off"},
      {{{"DER 4", "DER 3"}}, "text follows the last derivation"},
  }));
  CHECK_THAT(verify_edited(edits).rejection, Catch::Contains(reason));
}

TEST_CASE("VIPR neither rounds nor branches on a continuous column") {
  const Edits model = {{" M 'MARKER' 'INTEND'\n", ""}, {" v COST", " M 'MARKER' 'INTEND'\n v COST"}};
  CHECK_THAT(verify_edited({{"INT 2 0 1", "INT 1 0"}}, model).rejection, Catch::Contains("do not cover"));
  CHECK_THAT(verify_edited({{"INT 2 0 1", "INT 1 0"}, {"uns 5 3 4 4", "rnd 1 2 1/2"}}, model).rejection,
             Catch::Contains("rounding needs"));
}

TEST_CASE("VIPR of another version is unreadable") {
  CHECK_THROWS_AS(verify_edited({{"VER 1.0", "VER 2.0"}}), InputError);
  CHECK_THROWS_AS(verify_edited({{"VER 1.0", "echelon-certificate 1"}}), InputError);
}

}  // namespace
}  // namespace echelon::testing
