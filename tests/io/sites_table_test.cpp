#include "io/sites_table.hpp"
#include "io/clock_time.hpp"
#include "io/road_table.hpp"
#include "model/cases.hpp"
#include "support/catch.hpp"

namespace echelon::io {
namespace {

const std::string sites = R"(kind,id,x,y,demand,window,service
depot,Port,0,0,,,
satellite,Square,30,0,,,10
customer,Café,33,4.5,20,08:30-10:00,5
customer,Deli,36,8,12.5,13:00-14:15,
)";

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  return text.replace(text.find(from), from.size(), to);
}

LoadedInstance load(const std::string& text, std::optional<Problem> problem = {}) {
  return parse_instance(text, "f", {problem, {}});
}

Instance parse(const std::string& text, std::optional<Problem> problem = {}) {
  return load(text, problem).instance;
}

Instance parse_changed(std::string_view from, std::string_view to) {
  return parse(replaced(sites, from, to));
}

bool mentions(const std::vector<std::string>& notes, std::string_view part) {
  return std::ranges::any_of(notes,
                             [&](const std::string& note) { return note.find(part) != std::string::npos; });
}

TEST_CASE("other columns do not decide what an amount means, and a whole hour hides no clock time") {
  const std::string head = "kind;id;x;y;demand;window\ndepot;D;0;0;;\nsatellite;S;1;1;;\n";
  CHECK_REFUSED(parse(head + "customer;A;52.5323;13.4323;1.200;\n"), "1.200");
  CHECK(parse(head + "customer;A;5;3;1.200;\ncustomer;B;5;4;2.5;\n").customers[0].demand == Load::of(1.2));
  CHECK_REFUSED(parse(head + "customer;A;5;3;1;8.30-10\ncustomer;B;5;4;2;9-11\n"), "may be clock times");
  CHECK(mentions(load(head + "customer;A;5;3;1;830-1000\n").notes, "times are plain numbers"));
  CHECK_REFUSED(parse_changed("service", "Service time (in seconds)"), "must be in minutes");
  CHECK(parse_changed("window", "Delivery time") == parse(sites));
}

TEST_CASE("a sites table is the instance that its JSON would be") {
  const LoadedInstance loaded = load(sites);
  CHECK(loaded.instance == parse(R"({"format": "echelon-instance/1", "name": "f", "problem": "2e-vrptw",
    "depots": [{"id": "Port", "x": 0, "y": 0}], "satellites": [{"id": "Square", "x": 30, "y": 0, "service": 10}],
    "customers": [{"id": "Café", "x": 33, "y": 4.5, "demand": 20, "window": [510, 600], "service": 5},
                  {"id": "Deli", "x": 36, "y": 8, "demand": 12.5, "window": [780, 855]}]})"));
  CHECK(loaded.has_clock_times);
  CHECK(mentions(loaded.notes, "vans carry any load"));
}

TEST_CASE("a sites table may have a planner's own names, order and marks") {
  const LoadedInstance loaded = load(
      "Orders, week 12;;\n\nName;Address;Latest;Earliest;Weight (kg);Type;Y;X;Service_Time_min;;\n"
      "Café;\"Main St; 2\";10:00 AM;8:30 AM;20;Client;4,5;33;5;;\n;;;;\nSquare;;;;0;HUB;0;30;10;;\n"
      "Deli;;2:15 p.m.;1pm;12,5;customer;8;36;-;;\nPort;;;;;Warehouse;0;0\n");
  CHECK(loaded.instance == parse(sites));
  CHECK(mentions(loaded.notes, "ignored the column \"address\""));
  CHECK(mentions(loaded.notes, "\"weight (kg)\" as demand"));
  CHECK(mentions(loaded.notes, "count as empty, first on line 8"));
  CHECK(recognize_format("name\tkind\tx\ty\tdemand\n") == Format::sites);
}

TEST_CASE("a window may be written in many ways") {
  for (const char* const window :
       {"8:30 - 10:00", "8:30:00–10:00:00", "8h30 to 10h", "8:30-10:00 AM", "\"[8:30,10am]\""})
    CHECK(parse_changed("08:30-10:00", window) == parse(sites));
  const LoadedInstance numbers =
      load(replaced(replaced(sites, "08:30-10:00", "510-600"), "13:00-14:15", "780..855"));
  CHECK(numbers.instance == parse(sites));
  CHECK_FALSE(numbers.has_clock_times);
}

TEST_CASE("clock times are minutes since midnight") {
  CHECK(parse_clock_time("12:00 AM")->time == Time());
  CHECK(parse_clock_time("12:30:30 PM")->time == Time::of(750.5));
  CHECK(parse_clock_time("25:00")->time == Time::of(1500));
  for (const char* const text : {"8", "8:3", "8:60", "13:00 PM", "8:30.", "830", ":30", "8:30:61"})
    CHECK_FALSE(parse_clock_time(text));
  CHECK(clock_text(Time::of(539.5)) == "09:00");
}

TEST_CASE("times that could mean two things are refused") {
  CHECK_REFUSED(parse_changed("13:00-14:15", "780-855"),
                "line 5: customer \"Deli\": window has \"780\", but line 4 has \"08:30\"");
  CHECK_REFUSED(parse_changed("13:00-14:15", "1:00-2:15 PM"), "write AM or PM at both ends");
  CHECK_REFUSED(parse_changed("13:00-14:15", "11:00-2:15"), "closes before it opens; write 14:00 for 2 PM");
  CHECK_REFUSED(parse_changed("08:30-10:00", "0830-1000"), "must be a clock time such as 08:30");
  CHECK_REFUSED(parse_changed("08:30-10:00", "8:30-9:00 11:00-12:00"), "must be one span");
  CHECK_REFUSED(parse(replaced(replaced(sites, "08:30-10:00", "8.30-10.00"), "13:00-14:15", "13.00-14.15")),
                "line 4: \"8.30\" and the other times may be clock times or decimals");
  CHECK_REFUSED(parse_changed("10:00,5", "10:00,0:05"), "service must be a number of minutes");
  CHECK_REFUSED(parse_changed("service", "service (h)"), "must be in minutes");
}

TEST_CASE("faults in a sites table name the line, the site and the cause") {
  CHECK_REFUSED(parse_changed("demand", "Demnad"),
                "f: line 1: unknown column \"demnad\" (did you mean \"demand\"?)");
  CHECK_REFUSED(parse_changed("window", "preferred window"), "did you mean \"window\"");
  CHECK_REFUSED(parse_changed("service", "demand"), "both mean demand");
  CHECK_REFUSED(parse_changed("kind", "#kind"), "has no column \"kind\"");
  CHECK_REFUSED(parse_changed("satellite", "satelite"),
                "line 3: unknown kind \"satelite\" (did you mean \"satellite\"?)");
  CHECK_REFUSED(parse_changed("Deli", "Port"), "line 5: customer \"Port\": duplicate id: line 2");
  CHECK_REFUSED(parse_changed("12.5", ""), "line 5: customer \"Deli\": the demand is empty");
  CHECK_REFUSED(parse_changed("12.5", "-2"), "demand -2 is beyond the limits");
  CHECK_REFUSED(parse_changed("36,8", "36,"), "y is empty");
  CHECK_REFUSED(parse_changed("Port,0,0,", "Port,0,0,7"), "line 2: depot \"Port\": a depot has no demand");
  CHECK_REFUSED(parse(sites, Problem::lrptw), "line 2: a depot is not used by lrptw");
  std::string many = sites;
  for (int more = 0; more < max_customers; ++more) many += "c," + std::to_string(more) + ",1,1,1,,\n";
  CHECK_REFUSED(parse(many), "line 5004: there are more customers than the limit of 5000");
}

TEST_CASE("a column of a sites table needs a problem that uses it") {
  const auto with = [](const std::string& name, const std::string& satellite, const std::string& customer) {
    return "kind,x,y,demand," + name + "\nc,1,1,2," + customer + "\ns,2,2,," + satellite +
           "\nd,3,3,,\nd,4,4,,\n";
  };
  CHECK_REFUSED(parse(with("pickup", "", "3")),
                "the column \"pickup\" is not used by 2e-vrptw, only by 2e-vrptw-spd");
  CHECK(parse(with("pickup", "", "0")) == parse(with("notes", "", "")));
  CHECK(parse(with("pickup", "", "3"), Problem::pickup_delivery_vrptw).customers[0].pickup == Load::of(3));
  CHECK(parse(with("depot", "", "D2"), Problem::multi_commodity_vrptw).customers[0].depot == 1);
  CHECK_REFUSED(parse(with("depot", "", "D3"), Problem::multi_commodity_vrptw), "unknown depot \"D3\"");
  CHECK(parse(with("Opening Cost", "9", ""), Problem::two_echelon_lrptw).satellites[0].opening_cost ==
        Cost::of(9));

  const Instance closing = parse(with("close", "18:00", "9:00"), Problem::two_echelon_lrptw);
  CHECK(closing.satellites[0].close == Time::of(1080));
  CHECK(closing.customers[0].window == Window{Time(), Time::of(540)});
  const Instance released = parse(with("release", "", "12") + "van garage,5,6,,\n", Problem::malrps);
  CHECK(released.customers[0].release_at(1) == Time::of(12));
  CHECK(released.vans.garage == Site{"G2", Point{5, 6}});
}

TEST_CASE("degrees are never silently taken for distances") {
  const std::string degrees =
      "type,latitude,longitude,demand,service time\ndepot,60,10,,\nsat,60.1,10,,\ncust,60,10.2,1,\n";
  CHECK_REFUSED(parse(degrees), "add the roads with --matrix FILE");
  CHECK(mentions(load(replaced(degrees, "latitude,longitude", "y,x")).notes, "look like degrees"));
  // At 60 degrees north, a degree of longitude is half as long as one of latitude.
  const Instance mapped = parse_sites_table(degrees, {{}, {}, "roads.csv"}).instance;
  CHECK(mapped.satellites[0].position->y == Approx(11.12).margin(0.01));
  CHECK(mapped.customers[0].position->x == Approx(11.12).margin(0.01));
}

const std::string roads = R"(,Port,Square,Café,Deli
Port,0,1,2,3
Square,4,,5,6.5
Café,7,8,0,
Deli,9,10,11,0
)";

RoadMatrix parse_roads(const std::string& text, const std::string& table = sites) {
  std::vector<std::string> notes;
  return parse_road_table(text, parse(table), notes);
}

TEST_CASE("a row of a road table is where the road starts, and an empty cell is no road") {
  RoadMatrix matrix = parse_roads(roads);
  CHECK(matrix.road(SiteIndex(1), SiteIndex(3)) == Road{Cost::of(6.5), Time::of(6.5)});
  CHECK(matrix.road(SiteIndex(1), SiteIndex(1)) == Road());
  CHECK_FALSE(matrix.road(SiteIndex(2), SiteIndex(3)));

  take_times(matrix, parse_roads(replaced(roads, "5,6.5", ",20")));
  CHECK(matrix.road(SiteIndex(1), SiteIndex(3)) == Road{Cost::of(6.5), Time::of(20)});
  CHECK_FALSE(matrix.road(SiteIndex(1), SiteIndex(2)));
}

TEST_CASE("a road table may have its ids in any order and spelling, and more of them") {
  CHECK(parse_roads(
            "Minutes\nDELI;km;Mill;Cafe\u0301;Port;Square\n0;Deli;1;11;9;10\n1;Mill;0;1;1;1\n3;Port;1;2;0;1\n"
            "-;Café;1;0;7;8\n6,5;square;1;5;4;0\n") == parse_roads(roads));
  const std::string numbered = "kind,id,x,y,demand\nd,1,0,0,\ns,2,0,0,\nc,3,0,0,1\nc,4,0,0,1\n";
  CHECK(parse_roads(",4,3,2,1\n1,3,2,1,0\n2,6.5,5,0,4\n3,,0,8,7\n4,0,11,10,9\n", numbered) ==
        parse_roads(roads));
}

TEST_CASE("faults in a road table name the row and the column") {
  CHECK_REFUSED(parse_roads(replaced(roads, "Deli", "Dely")),
                "line 1: there is no column for customer \"Deli\"; no site has the id of 1 column: \"Dely\"");
  CHECK_REFUSED(parse_roads(replaced(roads, "Deli,9,10,11,0", "")), "there is no row for customer \"Deli\"");
  CHECK_REFUSED(parse_roads(roads + "Port,0,1,2,3"), "there is a second row for depot \"Port\"");
  CHECK_REFUSED(parse_roads(replaced(roads, "4,,5", "4,5")), "line 3: 4 cells, but the header has 5");
  CHECK_REFUSED(parse_roads("\n"), "the table is empty");
  for (const char* const entry : {"9223372036854775807", "1e308", "NaN", "-1"})
    CHECK_REFUSED(parse_roads(replaced(roads, "6.5", entry)),
                  "line 3: row \"Square\", column \"Deli\": the entry");
}

TEST_CASE("Marques's JSON is Dellaert's instance") {
  const std::string text = R"({"first_level_vehicles": {"fleet_size": 1, "capacity": 20, "cost": 50},
    "second_level_vehicles": {"fleet_size": 4, "capacity": 5, "cost": 25},
    "customers": [{"id": 0, "x": 4, "y": 10, "demand": 2, "time_window": [54, 74], "service_time": 9}],
    "satellites": [{"id": 1, "x": 20, "y": 7, "time_window": [0, 344], "service_time": 8}],
    "cdcs": [{"id": 2, "x": 2, "y": -33, "time_window": [0, 343], "service_time": 0}]})";
  CHECK(parse(text) == parse("4 10 54 74 2 9\n20 7 8\n2 -33 0\n1 20 50\n4 5 25"));
  CHECK_REFUSED(parse(replaced(text, "demand", "demnd")), "(did you mean \"demand\"?)");
  CHECK_REFUSED(parse(replaced(text, "74", "1e300")),
                "line 3: customer \"C1\": time_window 1e+300 is beyond");
  CHECK_REFUSED(parse(replaced(text, ": 0}", ": 3}")), "service_time must be 0 at a depot");
}

}  // namespace
}  // namespace echelon::io
