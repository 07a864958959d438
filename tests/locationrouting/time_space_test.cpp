#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/errors.hpp"
#include "bnb/mip/mip.hpp"
#include "io/instance_json.hpp"
#include "locationrouting/time_space/method.hpp"
#include "model/checker.hpp"
#include "support/brute_force.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/random_instance.hpp"

namespace echelon::locationrouting::time_space {
namespace {

using Solver = std::function<Solution(const Instance&, Run&)>;

// Without the heuristic, every plan has to come from the model.
template <class Settings>
Settings unaided(Settings settings = {}) {
  settings.heuristic_work = 0;
  return settings;
}

template <class Settings>
Settings briefly_aided(Settings settings = {}) {
  settings.heuristic_work = 100'000;
  return settings;
}

Solver discovery(Timing timing, const DiscoverySettings& settings) {
  return [=](const Instance& instance, Run& run) {
    return solve_by_discovery(timing, instance, settings, std::nullopt, run);
  };
}

Solver on_grid(Timing timing, GridSettings settings, double step = 0) {
  settings.time_step = step;
  return [=](const Instance& instance, Run& run) {
    return solve_on_grid(timing, instance, settings, std::nullopt, run);
  };
}

Solver compact(const ModelSettings& settings) {
  return [=](const Instance& instance, Run& run) { return solve_compact(instance, settings, std::nullopt, run); };
}

struct Logged {
  Solution solution;
  std::string log;
};

Logged solve(const Solver& solver, const Instance& instance, const Limits& limits = {}) {
  Logged result;
  {
    Run run(limits, 1, 0, [&](std::string_view line) { (result.log += line) += '\n'; });
    result.solution = solver(instance, run);
  }
  if (result.solution.has_plan()) REQUIRE(check(instance, result.solution, Precision::exact).text().empty());
  return result;
}

Instance tiny_instance(int seed, int most_customers) {
  for (int attempt = 0;; ++attempt) {
    Instance instance = testing::random_instance(1000 * attempt + seed, Problem::malrps);
    if (size_of(instance.customers) <= most_customers) return instance;
  }
}

void compare_with_brute_force(const Solver& solver, int first_seed, int count, int most_customers) {
  for (int seed = first_seed; seed < first_seed + count; ++seed) {
    const Instance instance = tiny_instance(seed, most_customers);
    const std::optional<Cost> optimum = testing::brute_force_optimum(instance);
    const Logged result = solve(solver, instance);
    INFO("seed " << seed << "\n" << result.log);
    REQUIRE(result.solution.status == (optimum ? Status::optimal : Status::infeasible));
    if (optimum) REQUIRE(result.solution.objective->units() == Approx(optimum->units()).epsilon(0).margin(1e-4));
  }
}

}  // namespace
}  // namespace echelon::locationrouting::time_space
