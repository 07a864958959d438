#include "routing/arc_model/method.hpp"

#include <cmath>
#include <string>
#include <string_view>
#include <utility>

#include "../hand_made.hpp"
#include "base/errors.hpp"
#include "bnb/mip/mip.hpp"
#include "io/mps.hpp"
#include "model/checker.hpp"
#include "routing/heuristic/method.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_instance.hpp"

namespace echelon::routing::arc_model {
namespace {

struct Logged {
  Solution solution;
  std::string log;

  [[nodiscard]] bool says(std::string_view text) const { return log.find(text) != std::string::npos; }
};

Logged solve_logged(const Instance& instance, const Limits& limits = {},
                    const std::optional<Solution>& initial = std::nullopt) {
  Logged result;
  {
    Run run(limits, 1, 0, [&](std::string_view line) { (result.log += line) += '\n'; });
    result.solution = solve(instance, {}, initial, run);
  }
  if (result.solution.has_plan()) REQUIRE(check(instance, result.solution, Precision::exact).text().empty());
  return result;
}

Logged require_optimum(const Instance& instance, const std::optional<Solution>& initial = std::nullopt) {
  const std::optional<Cost> optimum = testing::brute_force_optimum(instance);
  Logged result = solve_logged(instance, {}, initial);
  INFO(result.log);
  REQUIRE(result.solution.status == (optimum ? Status::optimal : Status::infeasible));
  if (optimum) REQUIRE(std::abs((*result.solution.objective - *optimum).units()) <= 1e-4);
  REQUIRE_FALSE(result.says("returning the one in reserve"));
  return result;
}

Instance tiny_instance(int seed, int most_customers) {
  for (int attempt = 0;; ++attempt) {
    Instance instance = testing::random_instance(100'000 * attempt + seed);
    if (size_of(instance.customers) <= most_customers) return instance;
  }
}

// Nothing if the file is infeasible.
std::optional<double> optimum_of_written(const Instance& instance) {
  lp::NamedProgram written = exact_model(instance);
  LinearModel model;
  model.program = std::move(written.program);
  model.row_names = std::move(written.row_names);
  model.column_names = std::move(written.column_names);
  validate(model);
  Run run;
  const bnb::MipResult result =
      bnb::solve_mip(io::parse_mps(io::model_to_mps(model), "the model").model.program, {}, {}, run);
  if (result.status == bnb::MipStatus::infeasible) return std::nullopt;
  REQUIRE(result.status == bnb::MipStatus::optimal);
  return result.solutions.front().objective;
}

TEST_CASE("arc-mip agrees with brute force") {
  for (int seed = 0; seed < 100; ++seed) {
    INFO("seed " << seed);
    require_optimum(tiny_instance(seed, 5));
  }
}

TEST_CASE("the arc model, written and read back, has the optimum of brute force") {
  for (int seed = 1000; seed < 1060; ++seed) {
    INFO("seed " << seed);
    const Instance instance = tiny_instance(seed, 4);
    const std::optional<Cost> optimum = testing::brute_force_optimum(instance);
    const std::optional<double> written = optimum_of_written(instance);
    REQUIRE(written.has_value() == optimum.has_value());
    if (optimum) REQUIRE(std::abs(*written - optimum->units()) <= 1e-4);
  }
}

TEST_CASE("arc-mip proves or improves an initial plan") {
  for (int seed = 2000; seed < 2030; ++seed) {
    INFO("seed " << seed);
    const Instance instance = tiny_instance(seed, 4);
    Run run;
    const Solution first = solve_heuristic(truck_variant(), instance, {.work_per_customer = 1}, {}, run);
    if (first.has_plan()) require_optimum(instance, first);
  }
}

TEST_CASE("weightless customers at one spot form no subtour in the arc model") {
  // One truck for 50 + 60, and one van for 25 that drives 5 out and 5 back. Two customers that only visit
  // each other would need no vehicle.
  Instance instance = testing::street(3);
  for (Customer& customer : instance.customers) {
    customer.position = Point{35, 0};
    customer.demand = Load();
    customer.service = Time();
  }
  instance.customers[0].position = Point{31, 0};
  CHECK(require_optimum(instance).solution.objective == Cost::of(145));
  CHECK(std::abs(optimum_of_written(instance).value() - 145) <= 1e-4);
}

TEST_CASE("the arc model has a truck and a van for every customer") {
  // Three trucks for 50 + 60 each, and three vans for 25 each that drive 10, 20 and 30.
  Instance instance = testing::street(3);
  instance.trucks.capacity = Load::of(19);
  CHECK(require_optimum(instance).solution.objective == Cost::of(465));
}

TEST_CASE("arc-mip cuts off what breaks a rule by a tick") {
  Instance instance = testing::street(3);
  const Load tick = Load::from_ticks(1);
  SECTION("a van's capacity") {
    instance.customers[0].demand += tick;
    instance.vans.capacity = Load::of(30);
  }
  SECTION("a truck's capacity") {
    instance.customers[0].demand += tick;
    instance.vans.capacity = Load::of(10) + tick;
    instance.trucks.capacity = Load::of(30);
  }
  SECTION("a window") {
    // One van would reach the third customer at 40 + 15 + 2 + 2 and a tick, and any other order is later.
    instance.customers[1].service += Time::from_ticks(1);
    for (Customer& customer : instance.customers) customer.window = Window{Time(), Time::of(59)};
  }
  // With this customer, the total demand no longer shows that one more vehicle is needed.
  Customer& far = instance.customers.emplace_back(instance.customers[2]);
  far.id = "C4";
  far.position = Point{-100, 0};
  far.demand = Load::of(10);
  far.window.reset();
  Satellite& second = instance.satellites.emplace_back(instance.satellites[0]);
  second.id = "S2";
  second.position = Point{-90, 0};
  CHECK(require_optimum(instance).says("only rounding allowed"));
}

TEST_CASE("arc-mip keeps a valid bound when it is stopped") {
  const Instance instance = testing::street(7);
  const Cost optimum = testing::brute_force_optimum(instance).value();
  for (std::int64_t work = 1000; work <= 100'000'000; work *= 10) {
    Limits limits;
    limits.work = work;
    const Solution solution = solve_logged(instance, limits).solution;
    REQUIRE(solution.status != Status::infeasible);
    CHECK(solution.bound.value() <= optimum);
  }
}

TEST_CASE("an arc model that is too large is not written, and is left to the heuristic") {
  CHECK_THROWS_AS(exact_model(testing::street(501)), InputError);
  Limits limits;
  limits.work = 500'000'000;
  const Logged result = solve_logged(testing::street(150), limits);
  CHECK(result.says("too large"));
  CHECK(result.solution.has_plan());
}

}  // namespace
}  // namespace echelon::routing::arc_model
