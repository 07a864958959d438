#include <algorithm>
#include <functional>
#include <limits>

#include "base/random.hpp"
#include "io/solution_json.hpp"
#include "lp/simplex.hpp"
#include "model/checker.hpp"
#include "stochastic/demand/simple_bound.hpp"
#include "stochastic/demand/solver.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"

namespace echelon::stochastic {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();
constexpr double gap = 2e-5;

std::vector<Fixing> all_free(const FirstStage& stage) {
  std::vector<Fixing> fixings(stage.size());
  for (int choice = 0; choice < stage.size(); ++choice)
    fixings[choice] = stage.is_possible(choice) ? Fixing::free : Fixing::barred;
  return fixings;
}

std::vector<Fixing> fixed_to(const FirstStage& stage, const Design& design) {
  std::vector<Fixing> fixings(stage.size(), Fixing::barred);
  for (const int choice : design) fixings[choice] = Fixing::made;
  return fixings;
}

std::vector<Design> all_designs(const FirstStage& stage) {
  const Instance& instance = stage.instance();
  std::vector<Design> designs;
  Design design;
  const std::function<void(int)> allocate = [&](int customer) {
    if (customer == size_of(instance.customers)) return designs.push_back(design);
    const int depot = instance.customers[customer].depot.value_or(0);
    for (int satellite = 0; satellite < size_of(instance.satellites); ++satellite) {
      if (std::ranges::count(design, satellite) == 0 || std::ranges::count(design, stage.depot(depot)) == 0)
        continue;
      design.push_back(stage.allocation(customer, {depot, satellite}));
      allocate(customer + 1);
      design.pop_back();
    }
  };
  for (int open = 0; open < 1 << stage.facility_count(); ++open) {
    design.clear();
    for (int facility = 0; facility < stage.facility_count(); ++facility) {
      if ((open >> facility & 1) != 0) design.push_back(facility);
    }
    allocate(0);
  }
  return designs;
}

void check_response(const FirstStage& stage, int scenario, const Response& response) {
  Instance alone = stage.instance();
  alone.scenarios = {stage.instance().scenarios[scenario]};
  alone.scenarios[0].probability = 1;
  Solution solution;
  solution.problem = alone.problem;
  solution.status = Status::feasible;
  solution.objective = price_of(response.design, stage.costs()) + response.recourse;
  stage.write(response.design, solution);
  solution.scenarios = {response.plan};
  const CheckResult result = check(alone, solution, Precision::exact);
  REQUIRE(result.text().empty());
  REQUIRE(result.cost == solution.objective);
  REQUIRE(
      check(alone, io::parse_solution(io::solution_to_json(alone, solution), "plan", alone)).text().empty());
}

// The least price plus recourse, after checking the response and its proof.
double optimum_of(DemandSolver& solver, const FirstStage& stage, int scenario, const Question& question) {
  WorkClock clock;
  const Answer answer = solver.solve(question, clock);
  REQUIRE(answer.bound.has_value() == !answer.responses.empty());
  if (!answer.bound) return never;
  const Response& best = answer.responses.front();
  check_response(stage, scenario, best);
  const Cost value = price_of(best.design, question.prices) + best.recourse;
  REQUIRE(*answer.bound <= value);
  const demand::Network network(stage, scenario);
  REQUIRE(simple_bound(network, demand::Terms(network, question), clock) <= value.units() + gap);
  REQUIRE((value - *answer.bound).units() <= gap);
  return value.units();
}

Instance random_demands(Random& random, int customers, int satellites, int depots) {
  Instance instance;
  instance.problem = Problem::stochastic_demand;
  int sites = 0;
  const auto place = [&](Site& site) {
    site.id = std::to_string(++sites);
    site.position = Point{1.0 * random.below(60), 1.0 * random.below(60)};
  };
  for (int depot = 0; depot < depots; ++depot) place(instance.depots.emplace_back());
  for (int index = 0; index < satellites; ++index) {
    Satellite& satellite = instance.satellites.emplace_back();
    place(satellite);
    satellite.opening_cost = Cost::of(random.between(20, 80));
    satellite.capacity = Load::of(customers * random.between(5, 20));
  }
  for (int index = 0; index < customers; ++index) {
    Customer& customer = instance.customers.emplace_back();
    place(customer);
    customer.depot = random.below(depots);
    customer.demand = Load::of(random.chance(0.1) ? 0 : random.between(500, 3500) / 100.0);
    customer.outsourcing_cost = Cost::of(random.between(30, 140));
  }
  instance.vans.capacity = Load::of(50);
  instance.vans.fixed_cost = Cost::of(random.below(20));
  instance.trucks.capacity = Load::of(200);
  instance.trucks.fixed_cost = Cost::of(random.below(40));
  instance.scenarios.emplace_back().probability = 1;
  return instance;
}

void make_awkward(Instance& instance, Random& random) {
  instance.trucks.capacity = Load::of(random.between(15, 80));
  RoadMatrix matrix(instance.site_count());
  for (SiteIndex from(0); from < instance.site_count(); ++from) {
    for (SiteIndex to(0); to < instance.site_count(); ++to) {
      if (from != to && !random.chance(0.25)) matrix.set(from, to, Road{Cost::of(random.below(50)), Time()});
    }
  }
  instance.matrix = matrix;
}

using Groups = std::vector<std::vector<int>>;

// Every way to group the customers so that those of a group have the same home.
std::vector<Groups> groupings(const std::vector<int>& homes) {
  std::vector<Groups> all(1);
  for (int customer = 0; customer < size_of(homes); ++customer) {
    std::vector<Groups> longer;
    for (const Groups& groups : all) {
      for (int group = 0; group < size_of(groups); ++group) {
        if (homes[groups[group][0]] == homes[customer])
          longer.emplace_back(groups)[group].push_back(customer);
      }
      longer.emplace_back(groups).push_back({customer});
    }
    all = longer;
  }
  return all;
}

double cheapest_cycle(const Instance& instance, const Fleet& fleet, SiteIndex home,
                      std::vector<SiteIndex> stops) {
  double best = never;
  do {
    double cost = fleet.fixed_cost.units();
    for (int leg = 0; leg <= size_of(stops); ++leg) {
      const auto road =
          instance.road(leg == 0 ? home : stops[leg - 1], leg == size_of(stops) ? home : stops[leg]);
      cost += road ? road->cost.units() : never;
    }
    best = std::min(best, cost);
  } while (std::next_permutation(stops.begin(), stops.end()));
  return best;
}

double cheapest_truck(const Instance& instance, int depot, int needed, int open) {
  double best = never;
  for (int set = open; set > 0; set = (set - 1) & open) {
    std::vector<SiteIndex> stops;
    for (int satellite = 0; satellite < size_of(instance.satellites); ++satellite) {
      if ((set >> satellite & 1) != 0) stops.push_back(instance.satellite_site(satellite));
    }
    if ((set & needed) == needed)
      best = std::min(best, cheapest_cycle(instance, instance.trucks, Instance::depot_site(depot), stops));
  }
  return best;
}

double least_outsourcing(const Instance& instance, const std::vector<int>& satellites, const Groups& vans,
                         const Groups& trucks) {
  std::vector<lp::Column> shares;  // that are carried
  double cost = 0;
  for (const Customer& customer : instance.customers) {
    shares.push_back({-customer.outsourcing_cost.units(), 0, 1, {}});
    cost += customer.outsourcing_cost.units();
  }
  lp::Simplex simplex;
  simplex.add_columns(shares);
  const auto limit = [&](const std::vector<int>& group, std::optional<Load> capacity) {
    lp::Row row{-never, capacity ? capacity->units() : never, {}};
    for (const int customer : group)
      row.entries.push_back({lp::ColumnIndex(customer), instance.customers[customer].demand.units()});
    simplex.add_rows({&row, 1});
  };
  Groups served(instance.satellites.size());
  for (int customer = 0; customer < size_of(satellites); ++customer)
    served[satellites[customer]].push_back(customer);
  for (int satellite = 0; satellite < size_of(served); ++satellite)
    limit(served[satellite], instance.satellites[satellite].capacity);
  for (const std::vector<int>& van : vans) limit(van, instance.vans.capacity);
  for (const std::vector<int>& truck : trucks) limit(truck, instance.trucks.capacity);
  WorkClock clock;
  simplex.solve(clock);
  return cost + simplex.objective();
}

// Tries every grouping into vans with every grouping into trucks, on the instance's own demands.
double brute_force_recourse(const FirstStage& stage, const Design& design) {
  const Instance& instance = stage.instance();
  std::vector<int> satellites;
  std::vector<int> depots;
  int open = 0;
  for (const int choice : design) {
    if (choice < stage.depot(0)) open |= 1 << choice;
    if (choice < stage.facility_count()) continue;
    satellites.push_back(stage.allocation_of(choice).satellite);
    depots.push_back(stage.allocation_of(choice).depot);
  }
  double best = never;
  for (const Groups& vans : groupings(satellites)) {
    double van_cost = 0;
    for (const std::vector<int>& van : vans) {
      std::vector<SiteIndex> stops(van.size());
      std::ranges::transform(van, stops.begin(),
                             [&](int customer) { return instance.customer_site(customer); });
      van_cost += cheapest_cycle(instance, instance.vans, instance.satellite_site(satellites[van[0]]), stops);
    }
    for (const Groups& trucks : groupings(depots)) {
      double cost = van_cost;
      for (const std::vector<int>& truck : trucks) {
        int needed = 0;
        for (const int customer : truck) needed |= 1 << satellites[customer];
        cost += cheapest_truck(instance, depots[truck[0]], needed, open);
      }
      if (cost < best) best = std::min(best, cost + least_outsourcing(instance, satellites, vans, trucks));
    }
  }
  return best;
}

void check_free_against_fixed(const FirstStage& stage, Random& random) {
  DemandSolver fixed_solver(stage, 0);
  DemandSolver free_solver(stage, 0);
  const std::vector<Design> designs = all_designs(stage);
  std::vector<Cost> prices(stage.size());
  std::vector<double> recourses;
  recourses.reserve(designs.size());
  for (const Design& design : designs)
    recourses.push_back(optimum_of(fixed_solver, stage, 0, {prices, fixed_to(stage, design)}));
  for (int question = 0; question < 5; ++question) {
    for (Cost& price : prices) price = Cost::of(random.between(-20, 40));
    double best = never;
    for (int index = 0; index < size_of(designs); ++index)
      best = std::min(best, price_of(designs[index], prices).units() + recourses[index]);
    REQUIRE(optimum_of(free_solver, stage, 0, {prices, all_free(stage)}) ==
            Approx(best).epsilon(0).margin(gap));
  }
}

TEST_CASE("Demand scenarios under every design give the optima of the cases") {
  Random random(1);
  for (const testing::Case& known : testing::cases_of(Problem::stochastic_demand)) {
    INFO(known.name);
    const FirstStage stage(known.instance);
    const std::vector<Design> designs = all_designs(stage);
    std::vector<double> totals(designs.size());
    for (int scenario = 0; scenario < size_of(known.instance.scenarios); ++scenario) {
      DemandSolver solver(stage, scenario);
      for (int index = 0; index < size_of(designs); ++index) {
        totals[index] +=
            known.instance.scenarios[scenario].probability *
            optimum_of(solver, stage, scenario, {stage.costs(), fixed_to(stage, designs[index])});
      }
    }
    CHECK(std::ranges::min(totals) == Approx(known.optimum).epsilon(0).margin(1e-4));
    check_free_against_fixed(stage, random);
  }
}

TEST_CASE("A free demand question equals the best fixed one with small trucks and missing roads") {
  for (int seed = 0; seed < 40; ++seed) {
    INFO(seed);
    Random random(seed);
    const int customers = random.between(2, 5);
    const int satellites = random.between(1, 3);
    Instance instance = random_demands(random, customers, satellites, 1 + seed % 2);
    make_awkward(instance, random);
    check_free_against_fixed(FirstStage(instance), random);
  }
}

TEST_CASE("A fixed demand question agrees with brute force") {
  for (int seed = 0; seed < 300; ++seed) {
    INFO(seed);
    Random random(seed);
    const int customers = random.between(1, 5);
    const int satellites = random.between(1, 3);
    Instance instance = random_demands(random, customers, satellites, 1 + seed % 2);
    if (seed % 5 != 0) make_awkward(instance, random);
    const FirstStage stage(instance);
    const std::vector<Design> designs = all_designs(stage);
    const std::vector<Cost> prices(stage.size());
    DemandSolver solver(stage, 0);
    for (int question = 0; question < 3; ++question) {
      const Design& design = designs[random.below(size_of(designs))];
      REQUIRE(optimum_of(solver, stage, 0, {prices, fixed_to(stage, design)}) ==
              Approx(brute_force_recourse(stage, design)).epsilon(0).margin(gap));
    }
  }
}

TEST_CASE("A demand question has a response and a valid bound however little work it gets") {
  for (const int customers : {12, 50}) {
    Random random(customers);
    const Instance instance = random_demands(random, customers, 4, 2);
    const FirstStage stage(instance);
    const std::vector<Fixing> fixings = all_free(stage);
    DemandSolver solver(stage, 0);
    std::vector<Cost> bounds;
    std::vector<Cost> values;
    for (const std::int64_t work : {0, 1'000'000, 10'000'000, 200'000'000}) {
      WorkClock clock;
      const Answer answer = solver.solve({stage.costs(), fixings, work}, clock);
      REQUIRE(answer.bound);
      REQUIRE(!answer.responses.empty());
      for (const Response& response : answer.responses) check_response(stage, 0, response);
      CHECK(clock.spent() < work + 5'000'000);
      bounds.push_back(answer.bound.value_or(Cost()));
      values.push_back(price_of(answer.responses[0].design, stage.costs()) + answer.responses[0].recourse);
    }
    CHECK(std::ranges::max(bounds) <= values.back());
    CHECK(values.back() < values.front());
  }
}

}  // namespace
}  // namespace echelon::stochastic
