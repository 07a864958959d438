// Generated scenarios have the margins and the correlations that were asked for.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/errors.hpp"
#include "model/generator.hpp"
#include "stochastic/scenarios/copula.hpp"
#include "stochastic/scenarios/two_stage_variant.hpp"
#include "support/catch.hpp"

namespace echelon::stochastic {
namespace {

using Sample = std::vector<double>;

double mean_of(const Sample& sample) {
  return std::accumulate(sample.begin(), sample.end(), 0.0) / size_of(sample);
}

double covariance(const Sample& a, const Sample& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0) / size_of(a) - mean_of(a) * mean_of(b);
}

double correlation_of(const Sample& a, const Sample& b) {
  return covariance(a, b) / std::sqrt(covariance(a, a) * covariance(b, b));
}

Instance variant(Problem problem, const ScenarioSettings& settings) {
  Instance instance = generate_dellaert({});
  derive_two_stage(instance, problem, settings);
  return instance;
}

Sample log_demands(const Instance& instance, int customer) {
  Sample sample;
  for (const Scenario& scenario : instance.scenarios)
    sample.push_back(std::log(instance.demand(customer, scenario).units()));
  return sample;
}

// The mean distance of the correlations of the normal scores from their targets.
double mean_error(int margins, int scenarios, CorrelationPattern pattern) {
  Random random(7);
  const Correlation target = correlate(std::vector<std::string>(margins), pattern, random);
  Sample scores(scenarios);
  for (int rank = 0; rank < scenarios; ++rank) scores[rank] = normal_quantile((rank + 0.5) / scenarios);
  std::vector<Sample> samples;
  for (const Ranks& ranks : match_copula(margins, scenarios, target, random)) {
    Sample& sample = samples.emplace_back();
    for (const int rank : ranks) sample.push_back(scores[rank]);
    REQUIRE(std::is_permutation(sample.begin(), sample.end(), scores.begin()));
  }
  Sample errors;
  for (int a = 0; a < margins; ++a) {
    for (int b = 0; b < a; ++b)
      errors.push_back(std::abs(correlation_of(samples[a], samples[b]) - target(a, b)));
  }
  return mean_of(errors);
}

TEST_CASE("the normal distribution agrees with the standard library") {
  for (int tenths = -50; tenths <= 50; ++tenths) {
    const double z = tenths / 10.0;
    CHECK(std::abs(normal_cdf(z) - std::erfc(-z / std::sqrt(2.0)) / 2) < 1e-13);
    CHECK(std::abs(normal_quantile(normal_cdf(z)) - z) < 1e-7);
  }
  CHECK(std::abs(mean_of(Lognormal{2, 0.9}.slice_means(3)) - std::exp(2.405)) < 1e-9);
}

TEST_CASE("demands are whole and have the margin of their category") {
  for (const char category : {'a', 'b', 'c', 'd'}) {
    const Instance instance = variant(Problem::stochastic_demand, {100, category});
    for (int customer = 0; customer < size_of(instance.customers); ++customer) {
      const Sample logs = log_demands(instance, customer);
      CHECK(std::abs(mean_of(logs) - (category < 'c' ? 2.7 : 3.25)) < 0.01);
      CHECK(std::abs(std::sqrt(covariance(logs, logs)) - (category == 'a' || category == 'c' ? 0.4 : 0.1)) <
            0.01);
    }
    for (const Scenario& scenario : instance.scenarios) {
      CHECK(scenario.probability == 0.01);
      CHECK(scenario.demand.at(0).ticks() % ticks_per_unit == 0);
    }
  }
}

TEST_CASE("a road keeps its cost and its mean time, and has the spread of its category") {
  const Instance instance = variant(Problem::stochastic_travel, {30, 'd'});
  const SiteIndex depot = Instance::depot_site(0);
  const SiteIndex other = Instance::depot_site(1);
  const Road usual = instance.road(depot, other).value_or(Road());
  Sample times;
  Sample logs;
  for (const Scenario& scenario : instance.scenarios) {
    const Road road = instance.road(depot, other, scenario).value_or(Road());
    CHECK(road.cost == usual.cost);
    CHECK((instance.road(other, depot, scenario) == road));
    times.push_back(road.time.units());
    logs.push_back(std::log(road.time.units()));
  }
  CHECK(std::abs(mean_of(times) - usual.time.units()) < 0.2);
  CHECK(std::abs(std::sqrt(covariance(logs, logs)) - 0.32) < 0.02);
}

TEST_CASE("the ranks have the correlations of each pattern") {
  for (const CorrelationPattern pattern :
       {CorrelationPattern::none, CorrelationPattern::random, CorrelationPattern::opposed}) {
    // Independent draws would err by up to 0.8 / sqrt(scenarios): 0.046 and 0.146.
    CHECK(mean_error(15, 300, pattern) < 0.025);
    CHECK(mean_error(15, 30, pattern) < 0.08);
    CHECK(mean_error(231, 30, pattern) < 0.15);
  }
}

TEST_CASE("correlations hold where the margins are too many to match all pairs") {
  CHECK(mean_error(231, 300, CorrelationPattern::random) < 0.05);
}

TEST_CASE("demands have the correlations of a table") {
  const CorrelationTable table{{"C3", "C1", "C2"}, {{1, -0.8, 0.3}, {-0.8, 1, 0}, {0.3, 0, 1}}};
  const Instance instance = variant(Problem::stochastic_demand, {200, 'c', table});
  const auto measured = [&](int a, int b) {
    return correlation_of(log_demands(instance, a), log_demands(instance, b));
  };
  CHECK(std::abs(measured(2, 0) + 0.8) < 0.05);
  CHECK(std::abs(measured(2, 1) - 0.3) < 0.05);
  CHECK(std::abs(measured(0, 1)) < 0.05);
  CHECK(std::abs(measured(2, 9)) < 0.05);
}

TEST_CASE("a singular table is matched, and an indefinite one is refused") {
  const CorrelationTable twins{{"C1", "C2"}, {{1, 1}, {1, 1}}};
  const Instance instance = variant(Problem::stochastic_demand, {30, 'a', twins});
  CHECK(log_demands(instance, 0) == log_demands(instance, 1));
  const CorrelationTable enemies{{"A", "B", "C"}, {{1, -0.6, -0.6}, {-0.6, 1, -0.6}, {-0.6, -0.6, 1}}};
  CHECK_THROWS_AS(validate(enemies), InputError);
}

}  // namespace
}  // namespace echelon::stochastic
