#include <cstdlib>

#include "io/instance_json.hpp"
#include "model/cases.hpp"
#include "support/catch.hpp"

namespace echelon::io {
namespace {

const std::string tiny_json = R"({"format": "echelon-instance/1", "problem": "lrptw",
"satellites": [{"id": "S"}],
"customers": [{"id": "C", "demand": 2.5}],
"matrix": {"ids": ["C", "S"], "cost": [[null, 7], [3, 0]]}})";

const std::string tiny_sites = "4 10 138 158 12 10\n20 7 10\n2 33 0\n";

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  return text.replace(text.find(from), from.size(), to);
}

Instance parse(const std::string& text) { return parse_instance(text, "f").instance; }
Instance parse_changed(std::string_view from, std::string_view to) {
  return parse(replaced(tiny_json, from, to));
}

TEST_CASE("every instance survives writing and reading") {
  const std::vector<std::string> paths = files_in(ECHELON_TESTDATA "/cases", ".json");
  REQUIRE(paths.size() > 80);
  for (const std::string& path : paths) {
    INFO(path);
    const Instance instance = read_instance(path).instance;
    CHECK(parse(instance_to_json(instance)) == instance);
  }
}

TEST_CASE("every solution survives writing and reading, with or without a plan") {
  for (const Problem problem : all_problems) {
    Case reference(name_of(problem));
    reference.solution.statistics = {0.25, 3, 48211, "1.0", "bpc", {{"cuts", "true"}}};
    Solution none;
    none.problem = problem;
    none.status = Status::infeasible;
    none.explanation = "customer \"Caf\xc3\xa9\" is\ntoo far";
    for (const Solution& solution : {reference.solution, none}) {
      CHECK(parse_solution(solution_to_json(reference.instance, solution), "f", reference.instance) ==
            solution);
    }
  }
}

TEST_CASE("a matrix is read from row to column, in the order of its ids") {
  const Instance instance = parse(tiny_json);
  const SiteIndex customer = instance.customer_site(0);
  CHECK(instance.road(instance.satellite_site(0), customer) == Road{Cost::of(3), Time::of(3)});
  CHECK_FALSE(instance.road(customer, customer).has_value());
  CHECK(parse(instance_to_json(instance)) == instance);
}

TEST_CASE("faults in JSON are named with their place") {
  CHECK_REFUSED(parse_changed("demand", "demnd"),
                R"(f: line 3: customer "C": unknown field "demnd" (did you mean "demand"?))");
  CHECK_REFUSED(parse_changed("2.5", "2, \"demand\": 3"), "duplicate key \"demand\"");
  CHECK_REFUSED(parse_changed("2.5", "\"2.5\""), "demand must be a number");
  CHECK_REFUSED(parse_changed("2.5", "-1\n"), "line 3: customer \"C\": demand -1 is negative");
  CHECK_REFUSED(parse_changed("2.5", "1, \"pickup\": 0"),
                "pickup is not used by lrptw, only by 2e-vrptw-spd");
  CHECK_REFUSED(parse_changed("2.5", std::string(40, '[')), "limit of 32");
  CHECK_REFUSED(parse_changed("\"C\",", "\"Caf\xe9\","), "not UTF-8");
  CHECK_REFUSED(parse_changed("2.5", "2,5"), "write numbers with a decimal point");
  CHECK_REFUSED(parse_changed("2.5", "2.5,"), "no comma after the last entry");
  CHECK_REFUSED(parse_changed("[3, 0]", "[3, 0,]"), "no comma after the last entry");
  CHECK_REFUSED(parse_changed("[3, 0]", "[3; 0]"), "not semicolons");
  CHECK_REFUSED(parse_changed("\"demand\"", "“demand”"), "straight double quotes");
  CHECK_REFUSED(parse_changed("2.5", "\u00a0 2.5"), "no-break space");
  CHECK_REFUSED(parse_changed("\"C\", \"S\"", "\"C\""), "matrix.ids lacks satellite \"S\"");
  CHECK_REFUSED(parse_changed("[3, 0]", "[3]"), "has 1 column for 2 ids");
  CHECK_REFUSED(parse_changed("instance/1", "solution/1"), "the format is \"echelon-solution/1\"");
  for (const char* entry : {"1e308", "9223372036854775807", "-1", "true"}) {
    CHECK_REFUSED(parse_changed("7", entry), R"(line 4: matrix.cost row 1 ("C"), column 2 ("S"))");
  }
  for (const char* entry : {"NaN", "Infinity", "1e999"})
    CHECK_REFUSED(parse_changed("7", entry), "row 1, column 2");
  for (std::size_t length = 1; length < tiny_json.size(); ++length)
    CHECK_REFUSED(parse(tiny_json.substr(0, length)), "f: line ");
}

TEST_CASE("a solution that names what does not exist is refused") {
  const Case reference("2e-vrptw");
  const auto parse_with = [&](std::string_view from, std::string_view to) {
    return parse_solution(replaced(solution_to_json(reference.instance, reference.solution), from, to), "f",
                          reference.instance);
  };
  CHECK_REFUSED(parse_with("C8", "C99"), "there is no customer \"C99\"");
  CHECK_REFUSED(parse_with("T1", "T9"), "there is no truck \"T1\"");
  CHECK_REFUSED(parse_with("T2", "T1"), "duplicate id");
  CHECK_REFUSED(parse_with("2e-vrptw", "lrptw"), "see --problem");
}

TEST_CASE("Dellaert's rows are told apart by length and place") {
  const LoadedInstance loaded = parse_instance(tiny_sites + "10 180 40\n20 60 0", "a/city.txt.gz");
  CHECK(loaded.notes.empty());
  CHECK(loaded.instance.name == "city");
  CHECK(loaded.instance.customers.at(0).window == Window{Time::of(138), Time::of(158)});
  CHECK(loaded.instance.customers.at(0).demand == Load::of(12));
  CHECK(loaded.instance.trucks.capacity == Load::of(180));
  CHECK(loaded.instance.vans.capacity == Load::of(60));
  const LoadedInstance bare = parse_instance(tiny_sites, "f");
  CHECK(bare.notes.size() == 1);
  CHECK(bare.instance.trucks.capacity == Load::of(200));
}

TEST_CASE("faults in Dellaert's text name the line") {
  CHECK_REFUSED(parse(tiny_sites + "10 200"), "line 4: found 2 numbers");
  CHECK_REFUSED(parse(tiny_sites + "10 200 50"), "line 4: the file ends after one vehicle row");
  CHECK_REFUSED(parse(tiny_sites + "10 200 0\n20 50 0"), "line 5: the last two rows may be depots");
  CHECK_REFUSED(parse(replaced(tiny_sites, "2 33 0", "")), "line 2: the file ends");
  CHECK_REFUSED(parse(replaced(tiny_sites, "12", "l2")), "line 1: \"l2\" is not a number");
  CHECK_REFUSED(parse(replaced(tiny_sites, "158", "15")), "line 1: customer \"C1\": window");
}

TEST_CASE("formats are recognized by content") {
  CHECK(recognize_format("\n {") == Format::json);
  CHECK(recognize_format(" -4 10") == Format::dellaert);
  CHECK(recognize_format("* comment\nNAME\nROWS") == Format::mps);
  CHECK_REFUSED(parse("hello"), "the format is not recognized");
}

TEST_CASE("the public files of Dellaert have the sizes in their names") {
  const char* folder = std::getenv("ECHELON_INSTANCES");
  if (folder == nullptr) {
    WARN("skipped: ECHELON_INSTANCES is not set");
    return;
  }
  for (const std::string& path : files_in(std::string(folder) + "/dellaert", ".txt")) {
    if (path.ends_with("Cd1-3,5,100.txt")) {  // damaged in every copy
      CHECK_REFUSED(read_instance(path), "cut short or damaged");
      continue;
    }
    const Instance instance = read_instance(path).instance;
    CHECK(instance.name.substr(4) == std::to_string(instance.depots.size()) + ',' +
                                         std::to_string(instance.satellites.size()) + ',' +
                                         std::to_string(instance.customers.size()));
  }
}

}  // namespace
}  // namespace echelon::io
