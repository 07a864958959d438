#include <algorithm>
#include <cstdlib>

#include "io/text_lines.hpp"
#include "model/cases.hpp"
#include "model/derivation.hpp"
#include "support/catch.hpp"

namespace echelon::io {
namespace {

const std::string two_echelons = R"(#  SIZE
## NUM_CDC NUM_SATELLITE NUM_CUSTOMER
   1 2 2

#  VEHICLE
   1 50 200
   2 25 60
#  CDC
   1 -4 39 500 460
#  SATELLITE
   1 21 7 300 250 230
   2 -23 -7 1000000000 240 220
#  CUSTOMER
   1 -7 -18 10 166 186 9
   2 2 -4 12.5 29 49 8
)";

const std::string one_echelon = R"(# SIZE
0 1 1
# VEHICLE
1 225 200
# SATELLITE
1 25 53 1236 1500 240
# CUSTOMER
1 45 68 10 912 967 90
2 45 70 30 825 870 90
)";

const std::string solomon = R"(TINY

VEHICLE
NUMBER CAPACITY
  25 200
CUSTOMER
CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME
  0 40 50 0 0 1236 0
  1 45 68 10 912 967 90
  2 45 70 30 825 870 80
)";

Instance parse(const std::string& text) { return parse_instance(text, "f").instance; }

Instance parse_changed(std::string text, std::string_view from, std::string_view to) {
  return parse(text.replace(text.find(from), from.size(), to));
}

Instance parse_up_to(const std::string& text, std::string_view end) {
  return parse(text.substr(0, text.find(end)));
}

TEST_CASE("a file of Farham with depots is a 2e-lrptw") {
  const LoadedInstance loaded = parse_instance(two_echelons, "a/city.txt");
  CHECK(loaded.notes.empty());
  CHECK(loaded.instance == parse(R"({"format": "echelon-instance/1", "name": "city", "problem": "2e-lrptw",
    "trucks": {"capacity": 200, "fixed_cost": 50}, "vans": {"capacity": 60, "fixed_cost": 25},
    "depots": [{"id": "D1", "x": -4, "y": 39, "opening_cost": 500, "capacity": 460}],
    "satellites": [{"id": "S1", "x": 21, "y": 7, "close": 300, "opening_cost": 250, "capacity": 230},
                   {"id": "S2", "x": -23, "y": -7, "opening_cost": 240, "capacity": 220}],
    "customers": [{"id": "C1", "x": -7, "y": -18, "demand": 10, "window": [166, 186], "service": 9},
                  {"id": "C2", "x": 2, "y": -4, "demand": 12.5, "window": [29, 49], "service": 8}]})"));
  CHECK(parse_changed(two_echelons, "#  SIZE", "## A remark\n#size") == parse(two_echelons));
}

TEST_CASE("a file of Farham can be read as the other two problems") {
  Instance expected = parse(two_echelons);
  expected.problem = Problem::two_echelon_flptw;
  CHECK(parse_instance(two_echelons, "f", {expected.problem, {}}).instance == expected);
  expected.problem = Problem::lrptw;
  expected.depots.clear();
  expected.trucks = Fleet();
  CHECK(parse_instance(two_echelons, "f", {expected.problem, {}}).instance == expected);
}

TEST_CASE("a file of Farham without depots is an lrptw of its first customers") {
  const LoadedInstance loaded = parse_instance(one_echelon, "f");
  CHECK(loaded.instance.problem == Problem::lrptw);
  CHECK(loaded.instance.vans == Fleet{Load::of(200), Cost::of(225), std::nullopt});
  REQUIRE(loaded.instance.customers.size() == 1);
  CHECK(loaded.instance.customers[0].demand == Load::of(10));
  CHECK_THAT(loaded.notes.at(0), Catch::Contains("lists 2 customers; taking the first 1"));
}

TEST_CASE("the files of Farham and Solomon may have been through a spreadsheet") {
  for (const std::string& clean : {two_echelons, solomon}) {
    for (const std::string_view separator : {";", ",", "\t", ", "}) {
      for (const std::string_view quote : {"", "\""}) {
        const bool decimal_comma = !separator.starts_with(',') || !quote.empty();
        std::string text = "Our city, as of May\n";
        for (TextLines lines(clean); lines.next();) {
          text.append(separator).append(separator).append("\n");
          for (const std::string_view word : lines.words())
            text.append(quote).append(word).append(quote).append(separator);
          text.append(separator).append("\n");
        }
        if (decimal_comma) std::ranges::replace(text, '.', ',');
        CAPTURE(text);
        CHECK(parse(text) == parse(clean));
      }
    }
  }
}

TEST_CASE("cells that could mean two things are refused") {
  const auto with = [](const char* row) { return parse_changed(solomon, "0 40 50 0 0 1236 0", row); };
  CHECK_REFUSED(with("0 40 50 0 0 1,236 0"), R"(line 8: the "," in "1,236" may mark decimals or thousands)");
  CHECK_REFUSED(with("0;40;50;0;0;1.236;0"), R"(line 8: the "." in "1.236" may mark decimals or thousands)");
  CHECK_REFUSED(with("0;40;50;;0;1236;0"), "line 8: cell 4 is empty");
  CHECK_REFUSED(with("0,40,5,50,0,0,1236,0"), "line 8: found 8 numbers");
  CHECK(with("0;40;50;0;0;1236,000;0") == parse(solomon));
}

TEST_CASE("faults in a file of Farham are named with their line") {
  const auto with = [](const char* from, const char* to) { return parse_changed(two_echelons, from, to); };
  CHECK_REFUSED(with("1 2 2", "1 2 3"), "f: line 13: section CUSTOMER has 2 rows, but SIZE calls for 3");
  CHECK_REFUSED(with("1 2 2", "1 2 1"), "line 13: section CUSTOMER has 2 rows, but SIZE calls for 1");
  CHECK_REFUSED(with("1 2 2", "0 2 2"), "line 5: section VEHICLE has 2 rows, but SIZE calls for 1");
  CHECK_REFUSED(with("1 2 2", ""), "line 1: section SIZE has 0 rows, but it needs 1");
  CHECK_REFUSED(with("1 2 2", "1 2.5 2"), "line 3: the count of satellites must be a whole number from 1");
  CHECK_REFUSED(with("25 60", "25 0"), "line 7: vehicle capacity 0 is not positive");
  CHECK_REFUSED(with("500 460", "500"), "line 9: found 4 numbers, but a depot row has 5");
  CHECK_REFUSED(with("250 230", "-250 230"), "line 11: opening cost -250 is negative");
  CHECK_REFUSED(with("2 -23", "1 -23"), "line 12: expected satellite number 2, but found number 1");
  CHECK_REFUSED(with("12.5", "12,5,0"), "line 15: \"12,5,0\" is not a number");
  CHECK_REFUSED(with("29 49", "49 29"), "line 15: customer \"C2\": window [49, 29] closes before it opens");
  CHECK_REFUSED(with("#  CDC", "#  DEPOT"), "line 8: \"#  DEPOT\" opens no section");
  CHECK_REFUSED(with("#  CDC", "#  VEHICLE"), "line 8: section VEHICLE was opened at line 5 already");
  CHECK_REFUSED(parse_up_to(two_echelons, "#  CUSTOMER"), "line 12: the file ends without the section");
}

TEST_CASE("a file of Solomon is an lrptw with one free satellite") {
  const Instance instance = parse(solomon);
  CHECK(instance == parse(R"({"format": "echelon-instance/1", "name": "f", "problem": "lrptw",
    "rounding": "truncate-tenths", "vans": {"capacity": 200},
    "satellites": [{"id": "S1", "x": 40, "y": 50, "close": 1236}],
    "customers": [{"id": "C1", "x": 45, "y": 68, "demand": 10, "window": [912, 967], "service": 90},
                  {"id": "C2", "x": 45, "y": 70, "demand": 30, "window": [825, 870], "service": 80}]})"));
  // The distance is 18.68.
  CHECK(instance.road(instance.satellite_site(0), instance.customer_site(0))->cost == Cost::of(18.6));
  CHECK(parse_changed(solomon, "TINY", "") == instance);
  CHECK(parse_changed(solomon, "TINY", "100 customers") == instance);
  CHECK(parse_changed(solomon, "NUMBER CAPACITY", "") == instance);
}

TEST_CASE("faults in a file of Solomon are named with their line") {
  const auto with = [](const char* from, const char* to) { return parse_changed(solomon, from, to); };
  CHECK_REFUSED(with("25 200", "200"), "f: line 5: found 1 number, but a vehicle row has 2");
  CHECK_REFUSED(with("25 200", "25 0"), "line 5: the vehicle row (count capacity) needs");
  CHECK_REFUSED(with("CUSTOMER", "CLIENT"), "line 6: expected CUSTOMER, but found \"CLIENT\"");
  CHECK_REFUSED(with("0 40 50 0 0 1236 0", ""), "line 9: expected row number 0, but found number 1");
  CHECK_REFUSED(with("50 0 0", "50 0 5"), "line 8: row 0 is where the vans start");
  CHECK_REFUSED(with("2 45 70", "3 45 70"), "line 10: expected customer number 2, but found number 3");
  CHECK_REFUSED(with("70 30", "70 -30"), "line 10: demand -30 is negative");
  CHECK_REFUSED(parse_up_to(solomon, " 80"), "line 10: found 6 numbers, but a customer row has 7");
  CHECK_REFUSED(parse_up_to(solomon, "1 45 68"), "line 8: the file ends before the first customer");
  CHECK_REFUSED(parse_up_to(solomon, "CUSTOMER"), "line 5: the file ends before CUSTOMER");
}

TEST_CASE("the public files of Farham and Solomon are read, and the generator follows Set 2") {
  const char* folder = std::getenv("ECHELON_INSTANCES");
  if (folder == nullptr) {
    WARN("skipped: ECHELON_INSTANCES is not set");
    return;
  }
  const auto count_read = [&](const char* set, Problem problem) {
    const std::vector<std::string> paths = files_in(std::string(folder) + set, ".txt");
    return std::count_if(paths.begin(), paths.end(), [&](const std::string& path) {
      return read_instance(path).instance.problem == problem;
    });
  };
  CHECK(count_read("/farham/set1", Problem::two_echelon_lrptw) == 348);
  CHECK(count_read("/farham/set2", Problem::two_echelon_lrptw) == 240);
  CHECK(count_read("/farham/lrptw", Problem::lrptw) == 138);
  CHECK(count_read("/solomon", Problem::lrptw) == 56);

  int reproduced = 0;
  for (const std::string& path : files_in(std::string(folder) + "/farham/set2", ".txt")) {
    Instance city = read_instance(path, {Problem::two_echelon_vrptw, {}}).instance;
    derive(city, Problem::two_echelon_lrptw, 1);
    if (city == read_instance(path).instance) ++reproduced;
  }
  CHECK(reproduced == 231);  // the others round the satellites' capacity in another way
}

}  // namespace
}  // namespace echelon::io
