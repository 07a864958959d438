#include <cstdlib>

#include "model/cases.hpp"
#include "model/derivation.hpp"
#include "support/catch.hpp"

namespace echelon::io {
namespace {

const std::string tiny_csv =
    R"(latitude,longitude,start TW,end TW,demand,service time,type,index,ID,customer type
2,-33,,,,0.0,depot,1,depot_0,
20,7,,,,8.0,sat,2,sat_0_0,
4,10,54.0,74.0,21.0,9.0,cust,3,cust_0,delivery
-22,-3,90.0,110.0,12.5,6.0,cust,4,cust_1,pickup
)";

Instance parse(const std::string& text) { return parse_instance(text, "f").instance; }

Instance parse_changed(std::string_view from, std::string_view to) {
  return parse(std::string(tiny_csv).replace(tiny_csv.find(from), from.size(), to));
}

TEST_CASE("Lehmann's CSV holds deliveries and pickups") {
  const LoadedInstance loaded = parse_instance(tiny_csv, "a/city.csv");
  const Instance& instance = loaded.instance;
  CHECK(loaded.notes.empty());
  CHECK(instance.name == "city");
  CHECK(instance.problem == Problem::pickup_delivery_vrptw);
  CHECK(instance.trucks == Fleet{Load::of(200), Cost::of(50), std::nullopt});
  CHECK(instance.vans == Fleet{Load::of(50), Cost::of(25), std::nullopt});
  CHECK(instance.depots.at(0).position == Point{2, -33});
  CHECK(instance.satellites.at(0).service == Time::of(8));
  CHECK(instance.customers.at(0).demand == Load::of(21));
  CHECK(instance.customers.at(0).pickup == Load());
  const Customer& sender = instance.customers.at(1);
  CHECK(sender.id == "C2");
  CHECK(sender.demand == Load());
  CHECK(sender.pickup == Load::of(12.5));
  CHECK(sender.service == Time::of(6));
  CHECK(sender.window == Window{Time::of(90), Time::of(110)});
}

TEST_CASE("Lehmann's pickups are delivered in a problem without pickups") {
  const LoadedInstance loaded = parse_instance(tiny_csv, "f", {Problem::two_echelon_vrptw, {}});
  CHECK(loaded.notes == std::vector<std::string>{"read 1 pickup as demand"});
  CHECK(loaded.instance ==
        parse("4 10 54 74 21 9\n-22 -3 90 110 12.5 6\n20 7 8\n2 -33 0\n10 200 50\n20 50 25"));
}

TEST_CASE("Lehmann's CSV may be rearranged in a spreadsheet") {
  const LoadedInstance loaded = parse_instance(
      "Type;Remarks;Customer Type;Longitude;Latitude;Start TW;End TW;Demand;Service Time\n"
      "CUST;\"a; b\";Delivery;10;4;54;74;21;9\n;;;;;;;;\n"
      "Sat;;;7;20;;;;8\ncust;;pickup;-3;-22;90;110;12.5;6\ndepot;;;-33;2;;;;",
      "f");
  CHECK(loaded.instance == parse(tiny_csv));
  CHECK(parse("My city, 2024\n" + tiny_csv) == parse(tiny_csv));
  CHECK(parse_changed("start TW", "Start_TW") == parse(tiny_csv));
  CHECK(loaded.notes == std::vector<std::string>{"ignored the column \"remarks\""});
}

TEST_CASE("faults in Lehmann's CSV name the line and the cause") {
  CHECK_REFUSED(parse_changed("pickup", "pikup"), "f: line 5: unknown customer type \"pikup\"");
  CHECK_REFUSED(parse_changed(",sat,", ",hub,"), "line 3: unknown type \"hub\"");
  CHECK_REFUSED(parse_changed("21.0", ""), "line 4: demand is empty");
  CHECK_REFUSED(parse_changed("21.0", "-1"), "line 4: demand -1 is negative");
  CHECK_REFUSED(parse_changed("21.0", "much"), "line 4: demand must be a number");
  CHECK_REFUSED(parse_changed("21.0", "21,0"), "line 4: 11 cells");
  CHECK_REFUSED(parse_changed("-33", "-1e300"), "line 2: longitude -1e+300 is beyond the limit");
  CHECK_REFUSED(parse_changed("74.0", "7"), "line 4: customer \"C1\": window [54, 7]");
  CHECK_REFUSED(parse_changed("20,7,,", "20,7,,99"), "line 3: a satellite has no end tw");
  CHECK_REFUSED(parse_changed("0.0,depot", "5,depot"), "line 2: a depot has no service time");
  CHECK_REFUSED(parse_changed("demand", "weight"), "has no column \"demand\"");
  CHECK_REFUSED(parse_changed("index", "demand"), "\"demand\" more than once");
  CHECK_REFUSED(parse_changed("2,-33,,,,0.0,depot,1,depot_0,", ""), "there are no depots");
}

TEST_CASE("the public files of Lehmann are Dellaert's with every second customer a pickup") {
  const char* folder = std::getenv("ECHELON_INSTANCES");
  if (folder == nullptr) {
    WARN("skipped: ECHELON_INSTANCES is not set");
    return;
  }
  const std::vector<std::string> paths = files_in(std::string(folder) + "/lehmann", ".csv");
  CHECK(paths.size() == 240);
  for (const std::string& path : paths) {
    INFO(path);
    Instance city = read_instance(path, {Problem::two_echelon_vrptw, {}}).instance;
    if (city.name != "Cd1-3,5,100" && city.name != "Cd5-6,4,15")  // defective in every text copy
      CHECK(city == read_instance(std::string(folder) + "/dellaert/" + city.name + ".txt").instance);
    derive(city, Problem::pickup_delivery_vrptw, 1);
    CHECK(city == read_instance(path).instance);
  }
}

}  // namespace
}  // namespace echelon::io
