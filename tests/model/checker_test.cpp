#include "model/checker.hpp"

#include <limits>

#include "base/random.hpp"
#include "model/cases.hpp"
#include "support/catch.hpp"

namespace echelon {
namespace {

// Whether one change to a reference case makes it break the rule.
bool breaks(std::string_view problem, std::string_view rule, void (*change)(Instance&, Solution&)) {
  Case reference(problem);
  change(reference.instance, reference.solution);
  return check(reference.instance, reference.solution).breaks(rule);
}

#define CHECK_BREAKS(problem, rule, change) \
  CHECK(breaks(problem, rule, []([[maybe_unused]] Instance& in, [[maybe_unused]] Solution& plan) { change; }))

TEST_CASE("the reference solution of every problem passes at its stated cost") {
  for (const Problem problem : all_problems) {
    const Case reference(name_of(problem));
    const CheckResult result = check(reference.instance, reference.solution);
    INFO(reference.name);
    REQUIRE(result.text().empty());
    CHECK(result.cost->units() == Approx(reference.solution.objective->units()).margin(1e-4).epsilon(0));
  }
}

TEST_CASE("routes visit each customer once, through open facilities") {
  CHECK_BREAKS("2e-vrptw", "unvisited", plan.vans.pop_back());
  CHECK_BREAKS("2e-vrptw", "repeated-customer", plan.vans.push_back(plan.vans[0]));
  CHECK_BREAKS("2e-vrptw", "empty-route", plan.vans.emplace_back());
  CHECK_BREAKS("2e-vrptw", "empty-route", plan.trucks.emplace_back());
  CHECK_BREAKS("2e-vrptw", "repeated-satellite", plan.trucks[0].stops.push_back(plan.trucks[0].stops[0]));
  CHECK_BREAKS("2e-vrptw", "closed-facility", plan.open_depots.clear());
  CHECK_BREAKS("lrptw", "closed-facility", plan.open_satellites.pop_back());
  CHECK_BREAKS("2e-vrptw", "no-road", in.matrix = RoadMatrix(in.site_count()));
  CHECK_BREAKS("2e-lrptw", "one-stop", plan.trucks[0].stops.push_back(plan.trucks[1].stops[0]));
  CHECK_BREAKS("2e-lrptw", "one-stop", in.problem = Problem::two_echelon_flptw);
}

TEST_CASE("each demand has the truck that its problem calls for") {
  CHECK_BREAKS("2e-vrptw", "no-truck", plan.vans[0].stops[0].truck.reset());
  CHECK_BREAKS("2e-vrptw", "one-truck-per-van", plan.vans[1].stops[0].truck = 2);
  CHECK_BREAKS("2e-vrptw", "truck-elsewhere", plan.vans[0].stops[0].truck = 1);
  CHECK_BREAKS("2e-vrptw", "truck-role", plan.trucks[0].role = TruckRole::pickup);
  CHECK_BREAKS("mc-2e-vrptw", "wrong-depot", plan.trucks[0].depot = 1);
  CHECK_BREAKS("2e-vrptw-spd", "no-truck", plan.vans[0].pickup_truck.reset());
  CHECK_BREAKS("2e-vrptw-spd", "truck-role", plan.vans[1].pickup_truck = 0);
  CHECK_BREAKS("2e-lrptw", "needless-tie", plan.vans[0].stops[0].truck = 0);
}

TEST_CASE("loads stay within every capacity") {
  CHECK_BREAKS("2e-vrptw", "van-capacity", in.vans.capacity = Load::of(40.999999));  // V1 carries 41
  CHECK_BREAKS("2e-vrptw", "truck-capacity", in.trucks.capacity = Load::of(40.999999));
  CHECK_BREAKS("2e-vrptw", "truck-load", plan.trucks[0].stops[0].load = Load::of(40));
  CHECK_BREAKS("2e-vrptw-spd", "van-capacity", in.customers[0].pickup = *in.vans.capacity + Load::of(1));
  CHECK_BREAKS("2e-lrptw", "satellite-supply", plan.trucks[0].stops[0].load = Load::of(56.999));
  CHECK_BREAKS("2e-lrptw", "depot-capacity", in.depots[1].capacity = Load::of(87));  // two trucks of 44
  CHECK_BREAKS("lrptw", "satellite-capacity", in.satellites[1].capacity = Load::of(1));
  CHECK_BREAKS("2e-mlrpscd", "van-capacity", plan.scenarios[0].outsourced[3] = 0.0666);  // 1/15 just fits
}

TEST_CASE("the timetable can be driven") {
  CHECK_BREAKS("2e-vrptw", "travel-time", plan.trucks[0].departure = Time::of(0.00001));
  CHECK_BREAKS("2e-vrptw", "travel-time", plan.vans[1].stops[0].start -= Time::of(0.00001));
  CHECK_BREAKS("2e-vrptw", "window", plan.vans[0].stops[0].start = Time::of(92.9999));
  CHECK_BREAKS("2e-vrptw", "window", plan.vans[0].stops[1].start = Time::of(1000));
  CHECK_BREAKS("2e-vrptw", "satellite-service", plan.trucks[0].stops[0].departure = Time::of(50));
  CHECK_BREAKS("2e-vrptw", "synchronization", plan.vans[0].departure = Time::of(50.1123));
  CHECK_BREAKS("2e-vrptw", "horizon", in.horizon = Time::of(145));  // the last service starts at 143.8
  CHECK_BREAKS("2e-vrptw-spd", "satellite-service", plan.vans[0].departure = Time::of(4));
  CHECK_BREAKS("2e-vrptw-spd", "synchronization", plan.vans[0].stops[0].start = Time::of(300));
  CHECK_BREAKS("lrptw", "satellite-close", in.satellites[1].close = Time::of(142));
}

TEST_CASE("without storage, truck and van meet") {
  // T3 leaves D2 at 70 and meets V1 at 89; max_wait is 0.
  CHECK_BREAKS("2e-malrps", "synchronization", plan.vans[0].arrival = plan.vans[0].departure = Time::of(90));
  CHECK_BREAKS("2e-malrps", "max-wait", plan.vans[0].arrival = Time::of(88));
  CHECK_BREAKS("2e-malrps", "max-wait", plan.trucks[2].stops[0].departure = Time::of(90));
  CHECK_BREAKS("2e-malrps", "release", plan.trucks[2].departure = Time::of(69));
  CHECK_BREAKS("2e-malrps", "max-hold", in.max_hold = Time::of(34));                  // C5 is released at 35
  CHECK_BREAKS("2e-malrps", "travel-time", plan.trucks[0].departure = Time::of(28));  // the garage is 29 away
}

TEST_CASE("scenarios follow the first stage") {
  CHECK_BREAKS("2e-mlrpscd", "allocation", plan.allocation.erase(0));
  CHECK_BREAKS("2e-mlrpscd", "allocation", plan.allocation[0].satellite = 0);
  CHECK_BREAKS("2e-malrpstt", "allocation", plan.allocation[2].depot = 1);
  CHECK_BREAKS("2e-malrpstt", "closed-facility", plan.allocation[0].depot = 1);
  CHECK_BREAKS("2e-malrpstt", "outsourcing", plan.scenarios[0].outsourced[0] = 0.5);
  CHECK_BREAKS("2e-malrpstt", "outsourcing", plan.scenarios[0].outsourced[2] = 1);
  CHECK_BREAKS("2e-malrpstt", "unvisited", plan.scenarios[0].outsourced.clear());
  CHECK_BREAKS("2e-malrpstt", "malformed", plan.scenarios.pop_back());
}

TEST_CASE("claims about the cost must hold") {
  CHECK_BREAKS("2e-vrptw", "objective", *plan.objective -= Cost::of(0.0001));
  CHECK_BREAKS("2e-vrptw", "bound", *plan.bound += Cost::of(0.0001));
  CHECK_BREAKS("2e-vrptw", "status", *plan.bound -= Cost::of(0.0002));
  CHECK_BREAKS("2e-vrptw", "status", plan.bound.reset());
  CHECK_BREAKS("2e-vrptw", "no-plan", plan.status = Status::unknown);
  CHECK(proves_optimal(Cost::of(10), Cost::of(9.9999)));
  CHECK_FALSE(proves_optimal(Cost::of(10), Cost::of(9.999899)));
  CHECK(proves_optimal(Cost::of(2e9), Cost::of(2e9 - 2)));
}

TEST_CASE("one tick is forgiven in a file, but not in an exact plan") {
  Case reference("2e-malrps");
  REQUIRE(check(reference.instance, reference.solution, Precision::exact).passed());
  reference.solution.trucks[2].departure += Time::from_ticks(1);
  CHECK(check(reference.instance, reference.solution).passed());
  CHECK(check(reference.instance, reference.solution, Precision::exact).breaks("travel-time"));
}

TEST_CASE("a violation names the vehicle and the numbers") {
  Case reference("2e-vrptw");
  reference.instance.vans.capacity = Load::of(40);
  CHECK(check(reference.instance, reference.solution).violations.at(0).message ==
        "van V1 carries 41, above the capacity 40");
}

TEST_CASE("nonsense fails the check without harm") {
  Random random(1);
  for (const Problem problem : all_problems) {
    const Case reference(name_of(problem));
    for (int trial = 0; trial < 100; ++trial) {
      Solution solution = reference.solution;
      std::vector<Van>& vans = solution.scenarios.empty() ? solution.vans : solution.scenarios[0].vans;
      Van& van = vans[random.below(size_of(vans))];
      van.satellite = random.between(-1, 3);
      van.stops.push_back({random.between(-1, 14), Time(), random.between(-1, 5)});
      if (random.chance(0.3)) van.departure = Time::from_ticks(std::numeric_limits<std::int64_t>::max());
      CHECK_FALSE(check(reference.instance, solution).passed());
    }
  }
}

}  // namespace
}  // namespace echelon
