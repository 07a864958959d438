#include "io/csv.hpp"

#include "support/catch.hpp"

namespace echelon::io {
namespace {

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
  const Cells cells = {"Ca1-2,3,15", "", "say \"hi\"", "two\nlines"};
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

TEST_CASE("titles, empty columns and a named separator change nothing in a table") {
  for (const char* const text :
       {"Known values\n\nname,value\na,1.5\n", "Values, 2024;;\n;;\nname;value;\na;1,5;\n",
        "sep=|\nname|value\na|1.5", "name,value\na,\"1,5\",,\n", "\"Best\" values\nname\tvalue\na\t1,5\n",
        "name,value\n# checked\nname,value\na,1.5\n"}) {
    INFO(text);
    const CsvTable table = parse_csv(text);
    CHECK(table.header == Cells{"name", "value"});
    REQUIRE(table.rows.size() == 1);
    CHECK(table.number(table.rows[0], 1) == 1.5);
  }
}

TEST_CASE("a number may be written in any country's way") {
  const DecimalMarks marks;
  for (const char* const text : {"1234.5", "1234,5", "1,234.5", "1.234,5", "1 234,5", "1'234.5", "+1.2345e3"})
    CHECK(marks.read(text) == 1234.5);
  CHECK(marks.read("1.234.567") == 1234567);
  CHECK(marks.read("\u22120,125") == -0.125);
  for (const char* const text :
       {"", "1,23,4", "1.234.5", "1 2345", "12 kg", "nan", "inf", "1e999", "--1", "."})
    CHECK_FALSE(marks.read(text));
}

TEST_CASE("a mark before three digits is a decimal mark only if the file bears that out") {
  const auto first_value = [](const char* text) {
    const CsvTable table = parse_csv(text);
    return table.number(table.rows.at(0), 1);
  };
  CHECK(first_value("name,value\na,1.234\n") == 1.234);
  CHECK(first_value("name;value\na;1,234\n") == 1.234);
  CHECK(first_value("name;value\na;1.234\nb;2.5\n") == 1.234);
  CHECK(first_value("name\tvalue\na\t1,234\nb\t2,5\n") == 1.234);
  CHECK(
      complaint_about("name;value\na;1.234\n") ==
      "line 2: value \"1.234\" is ambiguous in this file; write 1234 for thousands, or 1.2340 for decimals");
  for (const char* const text :
       {"name,value\na,\"1,234\"\n", "name;value\na;1,234\nb;2.5\n", "name\tvalue\na\t1.234\nb\t2,5\n"})
    CHECK(complaint_about(text).find("is ambiguous") != std::string::npos);
}

TEST_CASE("a malformed CSV table is refused with its line") {
  CHECK(complaint_about("name,value\nCa1-2,3,15,1\n").starts_with("line 2: 4 cells, but the header"));
  CHECK(complaint_about("name,value\n\"a,1\n").starts_with("line 2: a quote is never closed"));
  CHECK(complaint_about("name,value\n\"a\"b,1\n").starts_with("line 2: there is text after"));
  CHECK(complaint_about("name,value\na,much\n").starts_with("line 2: value must be a number"));
  CHECK(complaint_about("name,value,note\na,1,\nb,1,5,\n").starts_with("line 3: 4 cells"));
  CHECK(complaint_about("name,value,note\na,1,5,\nb,1,\n").starts_with("line 3: 3 cells, but the first row"));
  CHECK(complaint_about("a,1,2\nname,value,rank\nb,1,2\n").starts_with("line 1: this looks like data"));
  CHECK(complaint_about("name,value,note\na,1,\nb,1").ends_with("is it cut short?"));
  CHECK(complaint_about("name,cost\na,1\n").ends_with("has no column \"value\""));
}

}  // namespace
}  // namespace echelon::io
