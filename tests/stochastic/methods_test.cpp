#include "stochastic/methods.hpp"

#include <algorithm>
#include <cmath>

#include "base/random.hpp"
#include "model/checker.hpp"
#include "stochastic/appraisal.hpp"
#include "stochastic/hedging/clustering.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"

namespace echelon::stochastic {
namespace {

// Every design: each set of facilities, with each allocation to it.
std::vector<Design> all_designs(const FirstStage& stage) {
  std::vector<Design> designs = {{}};
  for (int facility = 0; facility < stage.facility_count(); ++facility) {
    for (Design design : std::vector(designs)) {
      design.push_back(facility);
      designs.push_back(design);
    }
  }
  for (int customer = 0; customer < size_of(stage.instance().customers); ++customer) {
    for (const Design& design : std::exchange(designs, {})) {
      for (int place = 0; place < stage.allocations_per_customer(); ++place) {
        const int choice = stage.allocation(customer, {}) + place;
        const Allocation to = stage.allocation_of(choice);
        if (!stage.is_possible(choice) || std::ranges::count(design, stage.depot(to.depot)) == 0 ||
            std::ranges::count(design, FirstStage::satellite(to.satellite)) == 0)
          continue;
        designs.emplace_back(design).push_back(choice);
      }
    }
  }
  return designs;
}

// Without any structure, which is the worst case for the multipliers. One design in ten has no response.
std::optional<Cost> recourse_of(const Design& design, int scenario) {
  std::uint64_t hash = mix(scenario + 1);
  for (const int choice : design) hash = mix(hash + choice);
  return hash % 10 == 0 ? std::nullopt
                        : std::optional(Cost::of(200 + static_cast<double>(hash % 6007) / 100));
}

class TableSolver : public ScenarioSolver {
 public:
  TableSolver(const FirstStage& stage, int scenario) : designs_(all_designs(stage)), scenario_(scenario) {}

  Answer solve(const Question& question, WorkClock& /*clock*/) override {
    const auto count_of = [&](const Design& design, Fixing fixing) {
      return std::ranges::count(design, fixing, [&](int choice) { return question.fixings[choice]; });
    };
    const auto made = std::ranges::count(question.fixings, Fixing::made);
    Answer answer;
    for (const Design& design : designs_) {
      if (count_of(design, Fixing::barred) > 0 || count_of(design, Fixing::made) < made) continue;
      const std::optional<Cost> recourse = recourse_of(design, scenario_);
      if (!recourse || (answer.bound && *answer.bound <= *recourse + price_of(design, question.prices)))
        continue;
      answer.bound = *recourse + price_of(design, question.prices);
      answer.responses.insert(answer.responses.begin(), {design, *recourse, {}});
    }
    return answer;
  }

 private:
  std::vector<Design> designs_;
  int scenario_;
};

std::unique_ptr<Panel> make_table(const FirstStage& stage, Subproblems /*subproblems*/, Run& run) {
  std::vector<std::unique_ptr<ScenarioSolver>> solvers(stage.instance().scenarios.size());
  for (int scenario = 0; scenario < size_of(solvers); ++scenario)
    solvers[scenario] = std::make_unique<TableSolver>(stage, scenario);
  return std::make_unique<LocalPanel>(std::move(solvers), run.workers);
}

Instance random_first_stage(std::uint64_t seed) {
  Random random(seed);
  Instance instance;
  instance.depots.resize(1 + random.below(2));
  instance.satellites.resize(1 + random.below(2));
  instance.customers.resize(1 + random.below(3));
  instance.scenarios.resize(1 + random.below(5));
  for (Depot& depot : instance.depots) depot.opening_cost = Cost::of(random.below(20));
  for (Satellite& satellite : instance.satellites) satellite.opening_cost = Cost::of(random.below(20));
  for (Customer& customer : instance.customers) {
    if (random.below(3) == 0) customer.depot = 0;
    customer.allocation_cost[{0, 0}] = Cost::of(random.below(9));
  }
  for (Scenario& scenario : instance.scenarios) scenario.probability = 1.0 / size_of(instance.scenarios);
  return instance;
}

std::optional<double> least_expected_cost(const Instance& instance) {
  const FirstStage stage(instance);
  std::optional<double> least;
  for (const Design& design : all_designs(stage)) {
    double cost = price_of(design, stage.costs()).units();
    for (int scenario = 0; scenario < size_of(instance.scenarios); ++scenario) {
      const std::optional<Cost> recourse = recourse_of(design, scenario);
      cost += recourse ? instance.scenarios[scenario].probability * recourse->units() : HUGE_VAL;
    }
    if (cost < least.value_or(HUGE_VAL)) least = cost;
  }
  return least;
}

TEST_CASE("extensive agrees with trying every design, whatever the scenarios cost") {
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_first_stage(seed);
    const std::optional<double> optimum = least_expected_cost(instance);
    Run run;
    const Solution solution = solve_extensive(make_table, instance, {}, std::nullopt, run);
    REQUIRE(name_of(solution.status) == (optimum ? "optimal" : "infeasible"));
    if (optimum) REQUIRE(solution.objective->units() == Approx(*optimum).margin(1e-4).epsilon(0));
  }
}

TEST_CASE("ph brackets the optimum under each strategy, alike on any number of threads") {
  int optimal = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_first_stage(seed);
    const std::optional<double> optimum = least_expected_cost(instance);
    const HedgingSettings settings{
        .strategy = static_cast<Strategy>(seed % 6), .clusters = 2, .search = {.nodes = 1}};
    Run alone;
    Run together({}, 3);
    const Solution solution = solve_by_hedging(make_table, instance, settings, std::nullopt, alone);
    REQUIRE(solution == solve_by_hedging(make_table, instance, settings, std::nullopt, together));
    if (!solution.has_plan()) continue;
    REQUIRE(solution.bound->units() <= optimum.value() + 1e-5);
    REQUIRE(solution.objective->units() >= optimum.value() - 1e-5);
    optimal += solution.objective->units() < optimum.value() + 1e-4 ? 1 : 0;
  }
  CHECK(optimal >= 30);
}

Solution checked(const Instance& instance, Solution solution) {
  REQUIRE(check(instance, solution, Precision::exact).text().empty());
  return solution;
}

TEST_CASE("both methods prove the cases, alike on any number of threads") {
  const Problem problem = GENERATE(Problem::stochastic_demand, Problem::stochastic_travel);
  for (const testing::Case& known : testing::cases_of(problem)) {
    CAPTURE(known.name);
    Run alone;
    Run together({}, 2);
    Run exact;
    const Solution hedged =
        checked(known.instance, solve_by_hedging(make_local_panel, known.instance, {}, std::nullopt, alone));
    CHECK(hedged == solve_by_hedging(make_local_panel, known.instance, {}, std::nullopt, together));
    for (const Solution& solution :
         {hedged, checked(known.instance,
                          solve_extensive(make_local_panel, known.instance, {}, std::nullopt, exact))}) {
      CHECK(solution.status == Status::optimal);
      CHECK(solution.objective->units() == Approx(known.optimum).margin(1e-4).epsilon(0));
    }
  }
}

TEST_CASE("perfect information costs no more than the optimum, and a design for one outlook no less") {
  const Problem problem = GENERATE(Problem::stochastic_demand, Problem::stochastic_travel);
  for (const testing::Case& known : testing::cases_of(problem)) {
    CAPTURE(known.name);
    Run run;
    CHECK(wait_and_see(make_local_panel, known.instance, run).cost->units() <= known.optimum + 1e-4);
    for (const Outlook outlook : {Outlook::mean, Outlook::worst}) {
      const Instance certain = with_certainty(known.instance, outlook);
      const Solution design = solve_extensive(make_local_panel, certain, {}, std::nullopt, run);
      CHECK(proves_optimal(expected_cost(make_local_panel, certain, design, run).cost.value(),
                           design.bound.value()));
      CHECK(expected_cost(make_local_panel, known.instance, design, run).cost->units() >=
            known.optimum - 1e-4);
    }
  }
}

TEST_CASE("the spread of costs is relative to the highest") {
  // The mean is 90, so the variance is (100 + 0 + 100) / 3.
  const Spread spread = spread_of(std::vector{80.0, 90.0, 100.0});
  CHECK(spread.relative_difference == Approx(20));
  CHECK(spread.variance == Approx(200.0 / 3));
}

TEST_CASE("spectral clustering finds groups that lie apart") {
  // Twelve points on a line, by turns near 0, 100 and 200.
  Dissimilarities distances(12, std::vector<double>(12));
  const auto place = [](int point) { return 100 * (point % 3) + point; };
  for (int one = 0; one < 12; ++one) {
    for (int other = 0; other < 12; ++other) distances[one][other] = std::abs(place(one) - place(other));
  }
  WorkClock clock;
  std::vector<std::vector<int>> clusters = spectral_clusters(distances, 3, clock);
  std::ranges::sort(clusters);
  CHECK(clusters == std::vector<std::vector<int>>{{0, 3, 6, 9}, {1, 4, 7, 10}, {2, 5, 8, 11}});
}

}  // namespace
}  // namespace echelon::stochastic
