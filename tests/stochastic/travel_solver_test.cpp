#include "base/random.hpp"
#include "model/checker.hpp"
#include "stochastic/methods.hpp"
#include "stochastic/travel/solver.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_instance.hpp"

namespace echelon::stochastic {
namespace {

Instance with_one_scenario(Instance instance) {
  instance.problem = Problem::stochastic_travel;
  instance.max_wait.reset();
  instance.scenarios = {{1, {}, std::nullopt}};
  return instance;
}

TEST_CASE("one scenario with prohibitive outsourcing agrees with brute force on the 2e-malrps") {
  constexpr double prohibitive = 1e5;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Instance certain = testing::random_instance(seed, Problem::malrps);
    certain.max_wait.reset();
    const std::optional<Cost> optimum = testing::brute_force_optimum(certain);
    Instance instance = with_one_scenario(certain);
    for (Customer& customer : instance.customers) customer.outsourcing_cost = Cost::of(prohibitive);
    Run run;
    const Solution solution = solve_extensive(make_local_panel, instance, {}, std::nullopt, run);
    REQUIRE(check(instance, solution, Precision::exact).text().empty());
    REQUIRE(solution.status == Status::optimal);
    if (optimum) {
      REQUIRE(solution.objective->units() == Approx(optimum->units()).margin(1e-4).epsilon(0));
    } else {
      REQUIRE(solution.objective->units() >= prohibitive);
    }
  }
}

TEST_CASE("under prices of either sign, no settled design beats the answer to a free question") {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Instance instance = with_one_scenario(testing::random_instance(seed, Problem::malrps));
    for (Customer& customer : instance.customers) customer.outsourcing_cost = Cost::of(random.below(250));
    const FirstStage stage(instance);
    std::vector<Cost> prices(stage.size());
    for (Cost& price : prices) price = Cost::of(random.below(60) - 20);
    WorkClock clock;
    const Fixings none(stage);
    const Answer free = make_travel_solver(stage, 0)->solve({prices, none.all()}, clock);
    const auto value_of = [&](const Response& response) {
      return (response.recourse + price_of(response.design, prices)).units();
    };
    REQUIRE(free.bound->units() == Approx(value_of(free.responses.front())).margin(2e-5).epsilon(0));

    // Designs near the best one are the likeliest to beat it.
    for (int trial = 0; trial < 10; ++trial) {
      std::vector<double> shares(stage.size());
      for (double& share : shares) share = 0.55 * random.uniform();
      for (const int choice : free.responses.front().design) shares[choice] += 0.3;
      const Fixings settled(stage, none.round(shares));
      const Answer answer = make_travel_solver(stage, 0)->solve({prices, settled.all()}, clock);
      REQUIRE(value_of(answer.responses.front()) >= free.bound->units());
    }
  }
}

}  // namespace
}  // namespace echelon::stochastic
