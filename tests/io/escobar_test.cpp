#include <cstdlib>

#include "io/instance_json.hpp"
#include "model/cases.hpp"
#include "support/catch.hpp"

namespace echelon::io {
namespace {

const std::string city = R"(2 1 2 2 2 50 200 25 50 0
0 0 0 0
1 3 6 20 72 92 2
2 9 0 10 74 94 1
3 12 18 50 67
4 0 0 136 100
5 30 3 132 90
6 60 108 1 20
7 69 123 2 10
8 15 0
9 0 21
47 14
48 0
)";

Instance parse(const std::string& text) { return parse_instance(text, "f").instance; }

Instance with(std::string_view from, std::string_view to) {
  return parse(std::string(city).replace(city.find(from), from.size(), to));
}

TEST_CASE("a file of Escobar-Vargas is a 2e-malrps on a third of its scale") {
  const LoadedInstance loaded = parse_instance(city, "a/Ca1-2,1,2");
  CHECK_THAT(loaded.notes.at(0), Catch::Contains("divided by 3"));
  CHECK(loaded.instance ==
        parse(R"({"format": "echelon-instance/1", "name": "Ca1-2,1,2", "problem": "2e-malrps",
    "rounding": "ceil", "max_wait": 4,
    "trucks": {"capacity": 200, "garage": {"id": "G1", "x": 5, "y": 0}},
    "vans": {"capacity": 50, "garage": {"id": "G2", "x": 0, "y": 7}},
    "depots": [{"id": "D1", "x": 0, "y": 0, "opening_cost": 46, "capacity": 100},
               {"id": "D2", "x": 10, "y": 1, "opening_cost": 44, "capacity": 90}],
    "satellites": [{"id": "S1", "x": 4, "y": 6, "opening_cost": 17}],
    "customers": [{"id": "C1", "x": 1, "y": 2, "demand": 20, "window": [24, 31], "release": {"D1": 5, "D2": 0}},
                  {"id": "C2", "x": 3, "y": 0, "demand": 10, "window": [25, 32], "release": {"D1": 16, "D2": 16}}]})"));
  CHECK(parse("Our city\n;;;\n" + city) == parse(city));
  CHECK(with("1 3 6 20 72 92 2", "1;3,0;6;\"20\";72;92;2;;;") == parse(city));
  CHECK(with("0 0 0 0", "250 280 1 1") == parse(city));
  CHECK(
      parse_instance(city, "f", {{}, {{"customers.release", "none"}}}).instance.customers[0].release.empty());
}

TEST_CASE("distances in a file of Escobar-Vargas are rounded exactly, and survive JSON") {
  for (int x = 0; x < 200; ++x) {
    const Instance instance =
        with("6 20 72 92 2\n2 9 0", std::to_string(x + 3) + " 20 72 92 2\n2 7 " + std::to_string(x));
    CHECK(parse(instance_to_json(instance)) == instance);
  }
  const auto thirds = [](int x, int y) { return Point{x / 3.0, y / 3.0}; };
  int wrong = 0;
  for (int dx = 0; dx < 150; ++dx) {
    for (int dy = 0; dy < 150; ++dy) {
      int exact = 0;
      while (9 * exact * exact < dx * dx + dy * dy) ++exact;
      for (int x = 0; x < 200; x += 7) {
        if (distance_ticks(thirds(x, 101), thirds(x + dx, 101 - dy), Rounding::ceil) !=
            exact * ticks_per_unit)
          ++wrong;
      }
    }
  }
  CHECK(wrong == 0);
}

TEST_CASE("faults in a file of Escobar-Vargas are named with their line") {
  CHECK_REFUSED(with("25 50 0", "25 50"), "f: line 1: found 9 numbers, but a size row has 10");
  CHECK_REFUSED(with("2 1 2", "3 1 2"), "line 5: found 5 numbers, but a customer row has 7");
  CHECK_REFUSED(with("2 50 200", "1 50 200"), "line 1: there must be 2 garages");
  CHECK_REFUSED(with("50 200", "0 200"), "line 1: the capacities of vans and trucks must be positive");
  CHECK_REFUSED(with("25 50 0", "25 50 2"), "line 1: VC is 2");
  CHECK_REFUSED(with("0 0 0 0", "0 0 2 0"), "line 2: CN is 2");
  CHECK_REFUSED(with("0 0 0 0", "0 0 0 2"), "line 2: CF is 2");
  CHECK_REFUSED(with("92 2", "92 3"), "line 3: the commodity must be a whole number from 1 to 2");
  CHECK_REFUSED(with("72 92", "72 71"), "line 3: customer \"C1\": window [72, 71] closes before it opens");
  CHECK_REFUSED(with("4 0 0 136 100\n", ""), "line 6: expected site number 4, but found number 5");
  CHECK_REFUSED(with("47 14", "47"), "line 12: found 1 number, but a release row has 2");
  CHECK_REFUSED(with("47 14", "47 -1"), "line 12: release -1 is negative");
  CHECK_REFUSED(with("48 0", ""), "line 12: the file ends before a release row");
  CHECK_REFUSED(parse(city + "1 2"), "line 14: unexpected row after the releases");
}

TEST_CASE("the public files of Escobar-Vargas are read") {
  const char* folder = std::getenv("ECHELON_INSTANCES");
  if (folder == nullptr) {
    WARN("skipped: ECHELON_INSTANCES is not set");
    return;
  }
  int read = 0;
  for (const std::string& path : files_in(std::string(folder) + "/malrps", "")) {
    if (path.ends_with("README") || path.ends_with("LICENSE")) continue;
    const Instance instance = read_instance(path).instance;
    if (instance.problem == Problem::malrps && parse(instance_to_json(instance)) == instance) ++read;
  }
  CHECK(read == 300);
}

}  // namespace
}  // namespace echelon::io
