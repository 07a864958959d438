#include "stochastic/travel/decomposed_solver.hpp"

#include <algorithm>
#include <set>

#include "base/random.hpp"
#include "model/checker.hpp"
#include "stochastic/fixings.hpp"
#include "stochastic/travel/responses.hpp"
#include "stochastic/travel/solver.hpp"
#include "support/catch.hpp"
#include "support/random_instance.hpp"

namespace echelon::stochastic {
namespace {

Instance random_scenario(std::uint64_t seed, Random& random) {
  Instance instance = testing::random_instance(seed, Problem::malrps);
  instance.problem = Problem::stochastic_travel;
  instance.max_wait.reset();
  instance.scenarios = {{1, {}, std::nullopt}};
  for (Customer& customer : instance.customers) customer.outsourcing_cost = Cost::of(random.below(400));
  return instance;
}

std::vector<Cost> random_prices(const FirstStage& stage, Random& random) {
  std::vector<Cost> prices(stage.size());
  for (Cost& price : prices) price = Cost::of(random.below(60) - 20);
  return prices;
}

Fixings random_fixings(const FirstStage& stage, int count, Random& random) {
  Fixings fixings(stage);
  for (; count > 0; --count) {
    const int choice = random.below(stage.size());
    if (fixings.is_free(choice))
      fixings = fixings.with(choice, random.below(2) == 0 ? Fixing::made : Fixing::barred).value_or(fixings);
  }
  return fixings;
}

void require_sound(const FirstStage& stage, const Question& question, const Answer& answer) {
  std::set<Design> designs;
  for (const Response& response : answer.responses) {
    Solution solution;
    solution.problem = Problem::stochastic_travel;
    solution.status = Status::feasible;
    solution.scenarios = {response.plan};
    stage.write(response.design, solution);
    const CheckResult result = check(stage.instance(), solution, Precision::exact);
    REQUIRE(result.text().empty());
    REQUIRE(result.cost == price_of(response.design, stage.costs()) + response.recourse);
    REQUIRE(Fixings(stage, question.fixings).allows(response.design));
    REQUIRE(designs.insert(response.design).second);
  }
  REQUIRE(designs.contains(trivial_answer(stage, question).responses.front().design));
  REQUIRE(std::ranges::is_sorted(answer.responses, {},
                                 [&](const Response& response) { return value_of(response, question); }));
}

TEST_CASE("the decomposition's responses are sound, and mostly near the exact solver's bound") {
  int questions = 0;
  int near = 0;
  int mixed = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const Instance instance = random_scenario(seed, random);
    const FirstStage stage(instance);
    const auto solver = make_decomposed_solver(stage, 0);
    const auto exact = make_travel_solver(stage, 0);
    for (const int settled : {0, 3, 100}) {
      CAPTURE(seed, settled);
      const std::vector<Cost> prices = random_prices(stage, random);
      const Fixings fixings = random_fixings(stage, settled, random);
      const Question question{prices, fixings.all()};
      WorkClock clock;
      const Answer answer = solver->solve(question, clock);
      require_sound(stage, question, answer);
      const Answer proved = exact->solve(question, clock);
      const Response& best = answer.responses.front();
      REQUIRE(value_of(best, question) >= proved.bound.value());
      REQUIRE(answer.bound.value() <= value_of(proved.responses.front(), question));
      ++questions;
      near += (value_of(best, question) - proved.bound.value()) * 20 <= best.recourse ? 1 : 0;
      mixed += !best.plan.vans.empty() && !best.plan.outsourced.empty() ? 1 : 0;
    }
  }
  CHECK(near >= questions * 3 / 4);
  CHECK(mixed >= questions / 4);
}

TEST_CASE("the decomposition answers within its work, and alike each time") {
  constexpr std::int64_t overrun = 1'000'000;
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    Random random(seed);
    const Instance instance = random_scenario(seed, random);
    const FirstStage stage(instance);
    const std::vector<Cost> prices = random_prices(stage, random);
    const Fixings none(stage);
    for (const std::int64_t work : {0, 20'000, 300'000, 3'000'000}) {
      CAPTURE(seed, work);
      const Question question{prices, none.all(), work};
      WorkClock clock;
      const Answer answer = make_decomposed_solver(stage, 0)->solve(question, clock);
      require_sound(stage, question, answer);
      CHECK(clock.spent() <= work + overrun);

      WorkClock second_clock;
      const Answer again = make_decomposed_solver(stage, 0)->solve(question, second_clock);
      CHECK(std::ranges::equal(answer.responses, again.responses, {}, &Response::plan, &Response::plan));
      CHECK(second_clock.spent() == clock.spent());
    }
  }
}

}  // namespace
}  // namespace echelon::stochastic
