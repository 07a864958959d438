#include "io/csv.hpp"

#include "support/catch.hpp"

namespace echelon::io {
namespace {

using Cells = std::vector<std::string>;

std::string complaint_about(std::string_view text) {
  try {
    const CsvTable table = parse_csv(text);
    static_cast<void>(table.number(table.rows.at(0), table.column("value")));
  } catch (const std::runtime_error& error) {
    return error.what();
  }
  return "";
}

TEST_CASE("any cells survive being written as CSV") {
  const Cells cells = {"Ca1-2,3,15", "", " say \"hi\" ", "two\nlines"};
  const CsvTable table = parse_csv("a, b ,c,d\n\n,,,\n" + csv_line(cells) + "1,2,3,4");
  CHECK(table.header == Cells{"a", "b", "c", "d"});
  REQUIRE(table.rows.size() == 2);
  CHECK(table.rows[0].cells == cells);
  CHECK(table.rows[1].line == 6);
  CHECK(table.number(table.rows[1], 3) == 4);
  CHECK_FALSE(table.number(table.rows[0], 1));
}

TEST_CASE("semicolons, tabs and capitals in the header give the same table") {
  for (const char* const text : {"Name;VALUE\nCa1-2,3;1.5\n", "name\tValue\nCa1-2,3\t1.5\n"}) {
    const CsvTable table = parse_csv(text);
    CHECK(table.header == Cells{"name", "value"});
    CHECK(table.rows.at(0).cells == Cells{"Ca1-2,3", "1.5"});
  }
}

TEST_CASE("a malformed CSV table is refused with its line") {
  CHECK(complaint_about("name,value\nCa1-2,3,15,1\n").starts_with("line 2: 4 cells, but the header"));
  CHECK(complaint_about("name,value\n\"a,1\n").starts_with("line 2: a quote is never closed"));
  CHECK(complaint_about("name,value\n\"a\"b,1\n").starts_with("line 2: there is text after"));
  CHECK(complaint_about("name,value\na,\"1,5\"\n").starts_with("line 2: value must be a number"));
  CHECK(complaint_about("name,cost\na,1\n").ends_with("has no column \"value\""));
}

}  // namespace
}  // namespace echelon::io
