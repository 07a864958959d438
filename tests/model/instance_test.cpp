#include "model/instance.hpp"

#include "model/cases.hpp"
#include "model/checker.hpp"
#include "model/edits.hpp"
#include "model/generator.hpp"
#include "support/catch.hpp"

namespace echelon {
namespace {

void validate_changed(void (*change)(Instance&)) {
  Instance instance = generate_dellaert({});
  change(instance);
  validate(instance);
}

#define CHECK_INVALID(change, expected) \
  CHECK_REFUSED(validate_changed([](Instance& in) { change; }), expected)

// A truck and a van for each customer, by the fastest way.
Solution direct_plan(const Instance& instance) {
  Solution plan;
  plan.status = Status::feasible;
  for (int index = 0; index < size_of(instance.customers); ++index) {
    const Customer& customer = instance.customers[index];
    Truck& truck = plan.trucks.emplace_back();
    Van& van = plan.vans.emplace_back();
    for (int depot = 0; depot < size_of(instance.depots); ++depot) {
      for (int satellite = 0; satellite < size_of(instance.satellites); ++satellite) {
        const SiteIndex site = instance.satellite_site(satellite);
        const Time arrival = instance.road(Instance::depot_site(depot), site)->time;
        const Time ready = arrival + instance.satellites[satellite].service;
        const Time start =
            std::max(customer.window->open, ready + instance.road(site, instance.customer_site(index))->time);
        if (!van.stops.empty() && van.stops[0].start <= start) continue;
        truck.depot = depot;
        truck.stops = {{satellite, arrival, ready, customer.demand}};
        van.satellite = satellite;
        van.departure = ready;
        van.stops = {{index, start, index}};
      }
    }
  }
  open_used_facilities(plan);
  return plan;
}

TEST_CASE("distances are rounded as asked") {
  const Point corner{2, 3};  // sqrt(13) = 3.6055513 from the origin
  CHECK(distance_ticks({}, corner, Rounding::none) == 3'605'551);
  CHECK(distance_ticks({}, corner, Rounding::ceil) == 4'000'000);
  CHECK(distance_ticks({}, corner, Rounding::nearest) == 4'000'000);
  CHECK(distance_ticks({}, corner, Rounding::truncate_tenths) == 3'600'000);
  for (int tenths = 0; tenths < 200; ++tenths) {  // 3-4-5 triangles whose corners are inexact in binary
    const Point from{tenths / 10.0, tenths / 10.0};
    const Point to{(tenths + 30) / 10.0, (tenths + 40) / 10.0};
    CHECK(distance_ticks(from, to, Rounding::ceil) == 5'000'000);
    CHECK(distance_ticks(from, to, Rounding::truncate_tenths) == 5'000'000);
  }
}

TEST_CASE("a malformed instance is refused by site and field") {
  CHECK_INVALID(in.customers[1].demand = Load::of(-1), "customer \"C2\": demand -1 is negative");
  CHECK_INVALID(in.customers[0].window->close = Time(), "closes before it opens");
  CHECK_INVALID(in.customers[0].id = "S1", "duplicate id");
  CHECK_INVALID(in.customers[0].position.reset(), "x and y are missing");
  CHECK_INVALID(in.customers[0].pickup = Load::of(1), "pickup is not used by 2e-vrptw, only by 2e-vrptw-spd");
  CHECK_INVALID(in.problem = Problem::multi_commodity_vrptw, "depot is missing");
  CHECK_INVALID(in.vans.capacity = Load(), "vans.capacity is 0");
  CHECK_INVALID(in.vans.fixed_cost = Cost::of(2e9), "above the limit of 1e9");
  CHECK_INVALID(in.customers.resize(5001), "limit of 5000");
  CHECK_INVALID(in.depots.clear(), "there are no depots");
  Instance uncertain = Case("2e-mlrpscd").instance;
  uncertain.scenarios.pop_back();
  CHECK_REFUSED(validate(uncertain), "add up to 0.8");
}

TEST_CASE("costs whose total could overflow are refused") {
  Instance instance = generate_dellaert({.customers = 5000});
  instance.vans.fixed_cost = Cost::of(1e9);
  CHECK_NOTHROW(validate(instance));
  instance.trucks.fixed_cost = Cost::of(1e9);
  CHECK_REFUSED(validate(instance), "the cost of a plan could reach 1e+13");
}

TEST_CASE("another problem drops its unused fields and keeps the roads") {
  const Instance before = io::read_instance(ECHELON_TESTDATA "/cases/2e-malrps-one-way-2.json").instance;
  Instance after = before;
  const std::string note = reinterpret(after, Problem::lrptw).at(0);
  CHECK(note.find("dropped depots, trucks") != std::string::npos);
  CHECK(note.find("customers.release") != std::string::npos);
  validate(after);
  CHECK(after.road(after.satellite_site(1), after.customer_site(2)) ==
        before.road(before.satellite_site(1), before.customer_site(2)));
  for (const Problem problem : all_problems) {
    Instance instance = Case(name_of(problem)).instance;
    CHECK(reinterpret(instance, problem).empty());
  }
}

TEST_CASE("fields can be set by key") {
  Instance instance = Case("2e-lrptw").instance;
  set_field(instance, "trucks.capacity", "180");
  set_field(instance, "depots.capacity", "none");
  set_field(instance, "horizon", "2.5e2");
  set_field(instance, "rounding", "ceil");
  CHECK(instance.trucks.capacity == Load::of(180));
  CHECK_FALSE(instance.depots[1].capacity.has_value());
  CHECK(describe(instance).back() == "roads: Euclidean, rounding ceil; horizon 250");
  CHECK_REFUSED(set_field(instance, "trucks.stops", "2"), "takes only 1");
  Instance unplaced = instance;
  unplaced.customers[0].position.reset();
  CHECK_REFUSED(set_field(unplaced, "trucks.stops", "1"), "x and y are missing");
  CHECK_REFUSED(set_field(instance, "trucks.capasity", "1"), "did you mean \"trucks.capacity\"");
  CHECK_REFUSED(set_field(instance, "horizon", "nan"), "takes a number");
  CHECK_REFUSED(set_field(instance, "max_wait", "0"), "only by 2e-malrps");
  CHECK(is_instance_key("trucks.capasity"));
  CHECK_FALSE(is_instance_key("cuts.rounds"));
}

TEST_CASE("generated instances are feasible and follow their category") {
  for (int seed = 0; seed < 40; ++seed) {
    const char category = static_cast<char>('a' + seed % 4);
    const Instance instance =
        generate_dellaert({1 + seed % 3, 1 + seed % 5, 50, category, static_cast<std::uint64_t>(seed)});
    validate(instance);
    CHECK(check(instance, direct_plan(instance), Precision::exact).text().empty());
    for (const Customer& customer : instance.customers) {
      CHECK(customer.window->close - customer.window->open == Time::of(category == 'c' ? 90 : 20));
      CHECK(distance_ticks({}, *customer.position, Rounding::none) <=
            to_ticks(30.71));  // rounding adds sqrt(1/2)
      CHECK((category == 'b' || customer.demand == Load::of(10) || customer.demand == Load::of(20)));
    }
  }
  CHECK(generate_dellaert({}) == generate_dellaert({}));
  CHECK(generate_dellaert({}).customers != generate_dellaert({.seed = 2}).customers);
  CHECK_NOTHROW(validate(generate_dellaert({max_depots, max_satellites, max_customers})));
  CHECK_REFUSED(generate_dellaert({.customers = 0}), "the number of customers");
  CHECK_REFUSED(generate_dellaert({.category = 'e'}), "unknown category");
}

}  // namespace
}  // namespace echelon
