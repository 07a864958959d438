#include "io/report/report.hpp"

#include <cmath>

#include "io/csv.hpp"
#include "io/report/markup.hpp"
#include "io/report/step_chart.hpp"
#include "model/cases.hpp"
#include "support/catch.hpp"

namespace echelon::io {
namespace {

bool contains(const std::string& text, std::string_view part) { return text.find(part) != std::string::npos; }

// All sites lie on a line: truck garage 0, depot 10, satellite 30, customer 35, van garage 38.
Instance street() {
  return parse_instance(R"({"format": "echelon-instance/1", "problem": "2e-malrps",
    "trucks": {"capacity": 20, "garage": {"id": "G1", "x": 0, "y": 0}},
    "vans": {"capacity": 10, "garage": {"id": "G2", "x": 38, "y": 0}},
    "depots": [{"id": "D", "x": 10, "y": 0}], "satellites": [{"id": "S", "x": 30, "y": 0}],
    "customers": [{"id": "C", "x": 35, "y": 0, "demand": 4, "service": 2, "window": [70, 80]}]})",
                        "street")
      .instance;
}

Solution street_plan() {
  return parse_solution(R"({"format": "echelon-solution/1", "status": "feasible", "open": ["D", "S"],
    "trucks": [{"id": "T", "depot": "D", "departure": 15,
                "stops": [{"satellite": "S", "arrival": 40, "departure": 45, "load": 4}]}],
    "vans": [{"id": "V", "satellite": "S", "arrival": 42, "departure": 50,
              "stops": [{"customer": "C", "start": 70, "truck": "T"}]}]})",
                        "plan", street());
}

TEST_CASE("the parts of the cost add up to the checker's cost") {
  for (const Problem problem : all_problems) {
    const Case reference(name_of(problem));
    CAPTURE(reference.name);
    const Account account = account_of(reference.instance, reference.solution, false);
    double total = 0;
    for (const CostPart& part : account.design_costs) total += part.amount;
    for (const Day& day : account.days) {
      for (const CostPart& part : day.costs) total += day.probability * part.amount;
      for (const Itinerary& vehicle : day.vehicles) CHECK(std::abs(vehicle.visits.back().on_board) < 1e-9);
    }
    CHECK(std::abs(total - account.check.cost.value().units()) < 1e-5);
  }
}

TEST_CASE("the stop list follows each vehicle from garage to garage") {
  // The truck needs 10 to its depot and 30 home. The van needs 8 to the satellite, 5 on and 3 home.
  CHECK(stop_list_of(account_of(street(), street_plan(), false)) ==
        "vehicle,vehicle_kind,stop,site,site_kind,arrival,start,departure,window_open,window_close,"
        "unloaded,loaded,on_board,truck\n"
        "T,truck,0,G1,garage,,,5,,,0,0,0,\n"
        "T,truck,1,D,depot,15,,15,,,0,4,4,\n"
        "T,truck,2,S,satellite,40,,45,,,4,0,0,\n"
        "T,truck,3,G1,garage,75,,,,,0,0,0,\n"
        "V,van,0,G2,garage,,,34,,,0,0,0,\n"
        "V,van,1,S,satellite,42,,50,,,0,4,4,\n"
        "V,van,2,C,customer,55,70,72,70,80,4,0,0,T\n"
        "V,van,3,G2,garage,75,,,,,0,0,0,\n");
  CHECK(contains(stop_list_of(account_of(street(), street_plan(), true)), "00:55,01:10,01:12,01:10,01:20"));
}

TEST_CASE("a customer that no van visits has a row of its own if it is outsourced") {
  Case reference("2e-malrpstt");
  reference.solution.scenarios[0] = {{}, {}, {{0, 1.0}}};
  const CsvTable table = parse_csv(stop_list_of(account_of(reference.instance, reference.solution, false)));
  const std::vector<std::string>& cells = table.rows.at(0).cells;
  CHECK(cells[table.column("site")] == reference.instance.customers[0].id);
  CHECK(cells[table.column("vehicle")].empty());
  CHECK(cells[table.column("outsourced")] == "1");
}

TEST_CASE("an id is no formula") {
  const std::map<std::string, std::string> cells = {{"=1+1", "'=1+1"},    {"+1", "'+1"},   {"-1", "'-1"},
                                                    {"@A1", "'@A1"},      {" =1", " '=1"}, {"a;=1", "a;'=1"},
                                                    {"\t=1", "\uFFFD=1"}, {"a-b", "a-b"}};
  for (const auto& [id, cell] : cells) {
    Instance instance = street();
    instance.customers[0].id = id;
    const std::string text = stop_list_of(account_of(instance, street_plan(), false));
    CHECK((contains(text, ',' + cell + ",customer") || contains(text, ",\"" + cell + "\",customer")));
  }
}

TEST_CASE("text is no markup, and is valid UTF-8 without control characters") {
  CHECK(escaped("<a b=\"c\" d='e'>&") == "&lt;a b=&#34;c&#34; d=&#39;e&#39;&gt;&amp;");
  CHECK(printable("Bäckerei 東 🚚") == "Bäckerei 東 🚚");
  for (const char* bad : {"\x01", "\n", "\x7f", "\xc2\x85", "\xe4", "\x80", "\xed\xa0\x80", "\xef\xbf\xbf"})
    CHECK(printable(std::string("a") + bad + "z") == "a\uFFFDz");
  CHECK(shortened("äöüß", 4) == "äöüß");
  CHECK(shortened("äöüß", 3) == "äö…");
}

TEST_CASE("a solution that makes no sense is reported as such") {
  Solution solution = street_plan();
  solution.vans[0].stops[0].customer = 7;
  const Instance instance = street();
  const Account account = account_of(instance, solution, false);
  CHECK(account.days.empty());
  CHECK(contains(page_of(account), "refers to customer number 7"));
  CHECK(contains(figure_of(account), "This plan fails the checker"));
  CHECK(parse_csv(stop_list_of(account)).rows.empty());
}

TEST_CASE("a step chart has round ticks, and copes with flat and empty series") {
  const std::string profile = to_svg(
      {"", {"ratio", 1.0, 16.0, true}, {"share", 0.0, 1.0}, {{"a<b", {{1, 0.5}, {4, 1}}}, {"none", {}}}});
  for (const char* text : {">1<", ">2<", ">16<", ">0.2<", ">a&lt;b<", ">none<"})
    CHECK(contains(profile, text));
  // The plot runs from 54.9 to 616 and from 316 up to 12. The ratio 4 lies halfway.
  CHECK(contains(profile, "M54.9 164.0H335.4V12.0H616.0"));
  for (const double value : {0.0, 1e-300, 5.0, -1e12, 1e308, std::nan("")}) {
    const std::string flat = to_svg({"", {"x"}, {"y"}, {{"flat", {{value, value}}}}});
    CHECK_FALSE((contains(flat, "nan") || contains(flat, "inf")));
  }
}

TEST_CASE("the history survives a solution file") {
  Solution solution = street_plan();
  solution.statistics.history = {{0.25, std::nullopt, 90}, {1.5, 70.125, 76}};
  const std::string json = solution_to_json(street(), solution);
  CHECK(contains(json, R"("history": [[0.25, null, 90], [1.5, 70.125, 76]])"));
  CHECK(parse_solution(json, "plan", street()).statistics == solution.statistics);
}

}  // namespace
}  // namespace echelon::io
