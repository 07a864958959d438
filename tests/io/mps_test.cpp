#include "io/mps.hpp"

#include <cstdlib>

#include "base/errors.hpp"
#include "base/random.hpp"
#include "io/linear_solution_json.hpp"
#include "lp/exact/exact.hpp"
#include "support/catch.hpp"

namespace echelon::io {
namespace {

using lp::infinity;
using Sides = std::pair<double, double>;

const std::string tiny = R"(NAME tiny
ROWS
 N cost
 L a
 G b
 E c
COLUMNS
 x cost 1.5 a 2
 x b 3
 y cost -1 c 4
RHS
 rhs a 10 b 20
 rhs c 30
ENDATA
)";

std::string changed(std::string_view from, std::string_view to, std::string text = tiny) {
  return text.replace(text.find(from), from.size(), to);
}

std::string with(const std::string& sections) { return changed("ENDATA", sections + "\nENDATA"); }
LinearModel parse(const std::string& text) { return parse_mps(text, "f", Numbers::as_written).model; }

bool notes(const std::string& text, std::string_view part) {
  const std::vector<std::string> found = parse_mps(text, "f").notes;
  return found.size() == 1 && found[0].find(part) != std::string::npos;
}

void check_refused(const std::string& text, const std::string& start) {
  std::string message = "accepted";
  try {
    static_cast<void>(parse(text));
  } catch (const InputError& error) {
    message = error.what();
  }
  CHECK(message.substr(0, start.size() + 3) == "f: " + start);
}

Sides row_of(const std::string& text, int row) {
  const lp::Range range = parse(text).program.rows.at(row);
  return {range.lower, range.upper};
}

Sides bounds_of_x(const std::string& text) {
  const lp::Column column = parse(text).program.columns.at(0);
  return {column.lower, column.upper};
}

std::vector<double> numbers_of(const LinearModel& model) {
  std::vector<double> numbers = {model.program.offset, model.maximizes ? 1.0 : 0.0};
  for (const lp::Range& row : model.program.rows) numbers.insert(numbers.end(), {row.lower, row.upper});
  for (int index = 0; index < size_of(model.program.columns); ++index) {
    const lp::Column& column = model.program.columns[index];
    numbers.insert(numbers.end(),
                   {column.cost, column.lower, column.upper, model.is_integer(index) ? 1.0 : 0.0});
    for (const auto& [row, value] : column.entries) numbers.insert(numbers.end(), {1.0 * row, value});
  }
  return numbers;
}

bool is_tiny(const std::string& text) { return numbers_of(parse(text)) == numbers_of(parse(tiny)); }

TEST_CASE("free MPS with short names is read") {
  const LoadedModel loaded = parse_mps(tiny, "f");
  CHECK(loaded.notes.empty());
  CHECK(loaded.model.name == "tiny");
  CHECK(loaded.model.row_names == std::vector<std::string>{"a", "b", "c"});
  CHECK(loaded.model.column_names == std::vector<std::string>{"x", "y"});
  CHECK(!loaded.model.decimals);
  CHECK(numbers_of(loaded.model) == std::vector<double>{0,   0, -infinity, 10, 20, infinity, 30, 30,
                                                        1.5, 0, infinity,  0,  0,  2,        1,  3,
                                                        -1,  0, infinity,  0,  2,  4});
}

TEST_CASE("other spellings of MPS mean the same") {
  CHECK(is_tiny(changed("NAME tiny", "NAME")));
  CHECK(is_tiny(changed("NAME tiny", "* comment\n\n")));
  CHECK(is_tiny(changed("NAME tiny", "  NAME tiny")));
  CHECK(is_tiny(changed("ROWS\n N", "  rows\n n")));
  CHECK(is_tiny(changed(" rhs a 10 b 20\n rhs c", " a 10 b 20\n c")));
  CHECK(is_tiny(changed(" rhs a 10 b 20\n rhs c", "RHS a 10 b 20\nRHS c")));
  CHECK(is_tiny(changed(" x b 3", "\tx\tb\xc2\xa0 3  $ a comment")));
  CHECK(is_tiny(changed(" rhs a 10 b 20\n rhs c 30", " a 10 b 20 $x\n c 30 $x")));
  CHECK(is_tiny(with("BOUNDS\n PL s x $ no limit")));
  CHECK(is_tiny(changed(" x b 3", " x b 3 c 0")));
  CHECK(is_tiny(changed("ROWS", "OBJSENSE\n MIN\nROWS")));
  CHECK(is_tiny(changed("ROWS", "OBJNAME cost\nROWS\n N other")));
  for (const char* number : {"+1.5", "15D-1", ".15d+01", "15.-1", "0.15+1", "1.5E0"}) {
    CHECK(is_tiny(changed("1.5", number)));
  }
}

TEST_CASE("a maximum is kept as the minimum of its negative") {
  for (const char* sense : {"OBJSENSE MAX", "OBJSENSE MAXIMIZE", "OBJSENSE\n MAX", "OBJSENSE\nMAXIMIZE"}) {
    const LinearModel model = parse(changed("ROWS", sense + std::string("\nROWS"), with(" rhs cost 7")));
    CHECK(model.maximizes);
    CHECK(model.program.columns[0].cost == -1.5);
    CHECK(model.program.offset == 7);  // the constant is -7
    CHECK(model.decimals->columns[1].cost.text == "1");
    CHECK(model.decimals->offset.text == "7");
  }
}

TEST_CASE("the sign of a range counts only on E rows") {
  for (const char* ranges : {"RANGES\n r a 4 b 4", "RANGES\n r a -4 b -4"}) {
    CHECK(row_of(with(ranges), 0) == Sides{6, 10});
    CHECK(row_of(with(ranges), 1) == Sides{20, 24});
    CHECK(parse(with(ranges)).decimals->rows[0].lower.addend == "-4");
    CHECK(parse(with(ranges)).decimals->rows[1].upper.addend == "4");
  }
  CHECK(row_of(with("RANGES\n r c 4"), 2) == Sides{30, 34});
  CHECK(row_of(with("RANGES\n r c -4"), 2) == Sides{26, 30});
  CHECK(row_of(with("RANGES\n r c -1e30"), 2) == Sides{-infinity, 30});
  CHECK(row_of(changed("a 10", "a 1e30"), 0) == Sides{-infinity, infinity});
}

TEST_CASE("every type of bound is read, with or without a set name") {
  const std::vector<std::pair<std::string, Sides>> cases = {{"UP s x 4", {0, 4}},
                                                            {"LO s x -4", {-4, infinity}},
                                                            {"FX s x 4", {4, 4}},
                                                            {"FR s x", {-infinity, infinity}},
                                                            {"MI s x", {-infinity, infinity}},
                                                            {"PL s x", {0, infinity}},
                                                            {"BV s x", {0, 1}},
                                                            {"BV s x 1", {0, 1}},
                                                            {"LI s x 4", {4, infinity}},
                                                            {"UI s x 4", {0, 4}},
                                                            {"UP s x 1e30", {0, infinity}},
                                                            {"LO s x -Inf", {-infinity, infinity}}};
  for (const auto& [line, sides] : cases) {
    const std::string text = with("BOUNDS\n " + line);
    CHECK(bounds_of_x(text) == sides);
    CHECK(bounds_of_x(changed(" s x", " x", text)) == sides);
    CHECK(parse(text).is_integer(0) ==
          (line.starts_with("BV") || line.starts_with("LI") || line.starts_with("UI")));
  }
}

TEST_CASE("what is assumed about an MPS file is noted") {
  const std::string negative = with("BOUNDS\n UP s x -2");
  CHECK(bounds_of_x(negative) == Sides{-infinity, -2});
  CHECK(notes(negative, "negative upper bound"));
  CHECK(bounds_of_x(with("BOUNDS\n UP s x -2\n LO s x 0")) == Sides{0, -2});

  const std::string marked =
      changed(" x cost", " m 'MARKER' 'INTORG'\n x cost", changed(" y", " m 'MARKER' 'INTEND'\n y"));
  CHECK(parse(marked).program.is_integer == std::vector{true, false});
  CHECK(bounds_of_x(marked) == Sides{0, 1});
  CHECK(notes(marked, "binary"));
  CHECK(bounds_of_x(changed("ENDATA", "BOUNDS\n LO s x 0\nENDATA", marked)) == Sides{0, infinity});

  const std::string two_objectives = changed(" L a", " N other\n L a", changed("x b 3", "x b 3 other 9"));
  CHECK(is_tiny(two_objectives));
  CHECK(notes(two_objectives, "\"other\""));

  const std::string two_sets = with("BOUNDS\n UP s x 4\n UP t x 5");
  CHECK(bounds_of_x(two_sets) == Sides{0, 4});
  CHECK(notes(two_sets, "first set"));
  CHECK(notes(tiny + "IMPORTANCES\n", "after ENDATA"));
}

TEST_CASE("names with blanks are read by their columns, and written so") {
  const LinearModel model = parse(
      "ROWS\n N  COST\n L  ROW 1\nCOLUMNS\n    COL 1     COST      1.             ROW 1     2.\n"
      "RHS\n              ROW 1     5.\nBOUNDS\n UP SET 1     COL 1     3.\nENDATA\n");
  CHECK(model.row_names[0] == "ROW 1");
  CHECK(numbers_of(model) == std::vector<double>{0, 0, -infinity, 5, 1, 0, 3, 0, 0, 2});
  CHECK(parse(model_to_mps(model)).column_names[0] == "COL 1");
  LinearModel wide = model;
  wide.row_names[0] = "a long name";
  CHECK_THROWS_AS(model_to_mps(wide), InputError);
}

TEST_CASE("a malformed MPS file is refused with its line") {
  check_refused(changed("x b 3", "x d 3"), "line 9: there is no row \"d\"");
  check_refused(changed("x b 3", "x a 3"), "line 9: column \"x\" has a second entry");
  check_refused(changed("x b 3", "x b"), "line 9: a line of COLUMNS");
  check_refused(changed("x b 3", "x b 1e30"), "line 9: a coefficient must be below");
  for (const std::string number : {"NaN", "3x", "3,5", "1e999", "1e-999", "--3", "1e"}) {
    check_refused(changed("x b 3", "x b " + number), "line 9: expected a number");
  }
  check_refused(changed("G b", "G a"), "line 5: a second row");
  check_refused(changed("G b", "X b"), "line 5: the type of a row");
  check_refused(changed("G b", "G \xe9"), "line 5: a name is not UTF-8");
  check_refused(changed("RHS", " x c 1\nRHS"), "line 11: a second column");
  check_refused(changed("RHS", " m 'MARKER' 'INTEND'\nRHS"), "line 11: 'INTEND' without");
  check_refused(changed("rhs c 30", "rhs a 30"), "line 13: row \"a\" has a second right-hand side");
  check_refused(changed("rhs c 30", "rhs c 1e30"), "line 13: row \"c\" has an infinite");
  check_refused(changed("rhs c 30", "c 30"), "line 13: some lines of RHS");
  check_refused(changed("ROWS", "OBJSENSE\n UP\nROWS"), "line 3: OBJSENSE must be");
  check_refused(changed("COLUMNS", "BOUNDS"), "line 7: COLUMNS must come before");
  check_refused(with("BOUNDS\n UP s z 1"), "line 15: there is no column");
  check_refused(with("BOUNDS\n UP s x"), "line 15: a line of BOUNDS");
  check_refused(with("BOUNDS\n UP s x 1\n UP s x 2"), "line 16: column \"x\" has a second UP");
  check_refused(with("BOUNDS\n SC s x 1"), "line 15: semi-continuous");
  check_refused(with("RANGES\n r cost 1"), "line 15: row \"cost\" is an N row");
  check_refused(with("RHS"), "line 14: a second RHS");
  check_refused(with("BONDS"), "line 14: unknown section");
  check_refused(with("SOS"), "line 14: the section SOS");
  check_refused(with("QUADOBJ\n x x 1"), "line 14: the section QUADOBJ");
  check_refused(tiny + "NAME\nQSECTION cost\n", "line 16: the section QSECTION");
}

TEST_CASE("an MPS file that is cut short anywhere is refused") {
  for (std::size_t length = 1; length + 1 < tiny.size(); ++length)
    check_refused(tiny.substr(0, length), "line ");
}

std::string random_mps(Random& random) {
  const auto number = [&] {
    return std::to_string(random.between(-99999, 99999)) + "e" + std::to_string(random.between(-9, 2));
  };
  std::string text = random.chance(0.5) ? "OBJSENSE MAX\nROWS\n N r0\n" : "ROWS\n N r0\n";
  for (const char* row : {" L r1\n", " G r2\n", " E r3\n"}) text += row;
  const auto some_rows = [&](const std::string& owner, int first) {
    for (int row = first; row < 4; ++row) {
      if (row == 3 || random.chance(0.6))
        text += " " + owner + " r" + std::to_string(row) + " " + number() + "\n";
    }
  };
  text += "COLUMNS\n";
  for (const char* column : {"x", "y"}) some_rows(column, 0);
  text += "RHS\n";
  some_rows("s", 0);
  text += "RANGES\n";
  some_rows("s", 1);
  text += "BOUNDS\n";
  for (const std::string type : {"UP", "LO", "FX", "FR", "MI", "PL", "BV", "LI", "UI"}) {
    if (random.chance(0.25)) text += " " + type + (random.chance(0.5) ? " s x " : " s y ") + number() + "\n";
  }
  return text + "ENDATA\n";
}

void check_round_trip(const LinearModel& model) {
  const std::string text = model_to_mps(model);
  const LinearModel again =
      parse_mps(text, "f", model.decimals ? Numbers::as_written : Numbers::rounded).model;
  CHECK((numbers_of(again) == numbers_of(model)));
  CHECK((again.row_names == model.row_names && again.column_names == model.column_names));
  CHECK((model_to_mps(again) == text));
}

TEST_CASE("random models survive writing and reading, to the last bit") {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    const std::string text = random_mps(random);
    INFO(text);
    check_round_trip(parse_mps(text, "f", Numbers::rounded).model);
    check_round_trip(parse_mps(text, "f", Numbers::as_written).model);
  }
}

TEST_CASE("public MPS files survive writing and reading") {
  const char* const folder = std::getenv("ECHELON_INSTANCES");
  if (folder == nullptr) {
    WARN("skipped: ECHELON_INSTANCES is not set");
    return;
  }
  for (const std::string name :
       {"netlib/forplan", "netlib/blend", "netlib/e226", "netlib/boeing1", "netlib/sierra",
        "netlib-infeasible/greenbea", "miplib3/dcmulti", "miplib3/dsbmip"}) {
    INFO(name);
    check_round_trip(read_mps(folder + ('/' + name) + ".mps.gz", Numbers::as_written).model);
  }
}

TEST_CASE("the solution of an LP survives writing and reading, to the last bit") {
  const LinearModel model = parse(tiny);
  LinearSolution solution;
  solution.status = Status::optimal;
  solution.objective = 0.1 + 0.2;
  solution.values = {1.0 / 3, 1e-300};
  solution.duals = {0, -2.0 / 7, 1e19};
  const LinearSolution again = parse_linear_solution(solution_to_json(model, solution), "f", model);
  CHECK((again.objective == solution.objective && !again.bound));
  CHECK(again.values == solution.values);
  CHECK(again.duals == solution.duals);
  CHECK_THROWS_AS(parse_linear_solution(R"({"status": "feasible", "values": {"z": 1}})", "f", model),
                  InputError);
}

}  // namespace
}  // namespace echelon::io
