#include "stochastic/hedging/reference.hpp"

#include <algorithm>
#include <numeric>

#include "stochastic/hedging/clustering.hpp"

namespace echelon::stochastic {
namespace {

// The social strategy keeps this share of the global population.
constexpr double social_share = 0.5;

// The opportunity cost of a design that cannot serve a scenario.
constexpr double unbearable = 1e18;

struct Vote {
  const Design* design;
  double weight;
};

void add_votes(std::span<const Population::Member> members, double weight, std::vector<Vote>& votes) {
  for (const Population::Member& member : members)
    votes.push_back({&member.design, weight / size_of(members)});
}

std::vector<double> shares_in(const std::vector<Vote>& votes, const FirstStage& stage) {
  std::vector<double> shares(stage.size());
  double total = 0;
  for (const Vote& vote : votes) total += vote.weight;
  for (const Vote& vote : votes) {
    for (const int choice : *vote.design)
      shares[choice] += total > 0 ? vote.weight / total : 1.0 / size_of(votes);
  }
  return shares;
}

// A design's score sums its likeness to all others, in allocations and in facilities. Counting each choice
// once gives that sum without comparing pairs.
void keep_most_social(std::vector<Vote>& votes, const FirstStage& stage) {
  std::vector<int> makers(stage.size());
  for (const Vote& vote : votes) {
    for (const int choice : *vote.design) ++makers[choice];
  }
  const auto score = [&](const Vote& vote) {
    double sum = 0;
    for (const int choice : *vote.design) {
      sum += choice < stage.facility_count()
                 ? (2.0 * makers[choice] - size_of(votes)) / stage.facility_count()
                 : 1.0 * makers[choice] / size_of(stage.instance().customers);
    }
    return -sum;
  };
  std::ranges::stable_sort(votes, {}, score);
  votes.resize(std::max(1, static_cast<int>(social_share * size_of(votes))));
}

// What each of two scenarios loses by taking the best of the other's elite instead of its own, added up.
Dissimilarities opportunity_costs(const Elites& elites, std::int64_t work, ScenarioSet& scenarios,
                                  WorkClock& clock) {
  const int count = scenarios.size();
  Dissimilarities least(count, std::vector<double>(count, unbearable));
  for (int owner = 0; owner < count; ++owner) {
    for (const Population::Member& member : elites[owner]) {
      scenarios.evaluate(member.design, work, "clustering", clock);
      clock.throw_if_expired();
      const Cost first_cost = price_of(member.design, scenarios.stage().costs());
      for (int scenario = 0; scenario < count; ++scenario) {
        const auto known = scenarios.repertoire(scenario).find(member.design);
        if (known != scenarios.repertoire(scenario).end())
          least[owner][scenario] = std::min(least[owner][scenario], (first_cost + known->second).units());
      }
    }
  }
  Dissimilarities losses = least;
  for (int one = 0; one < count; ++one) {
    for (int other = 0; other < count; ++other)
      losses[one][other] = (least[one][other] - least[other][other]) + (least[other][one] - least[one][one]);
  }
  return losses;
}

// The most and the least central.
std::pair<int, int> extremes_of(const std::vector<int>& cluster, const Dissimilarities& losses) {
  const auto remoteness = [&](int scenario) {
    double sum = 0;
    for (const int other : cluster) sum += losses[scenario][other];
    return sum;
  };
  return {*std::ranges::min_element(cluster, {}, remoteness),
          *std::ranges::max_element(cluster, {}, remoteness)};
}

std::vector<Vote> cluster_votes(const Elites& elites, const ReferenceRule& rule, ScenarioSet& scenarios,
                                WorkClock& clock) {
  const Dissimilarities losses = opportunity_costs(elites, rule.work, scenarios, clock);
  std::vector<Vote> votes;
  for (const std::vector<int>& cluster : spectral_clusters(losses, rule.clusters, clock)) {
    double probability = 0;
    for (const int scenario : cluster) probability += scenarios.probability(scenario);
    const auto [medoid, outlier] = extremes_of(cluster, losses);
    add_votes(elites[rule.strategy == Strategy::longest ? outlier : medoid], probability, votes);
  }
  if (rule.strategy != Strategy::diversity) return votes;
  std::vector<int> all(scenarios.size());
  std::iota(all.begin(), all.end(), 0);
  const auto [medoid, outlier] = extremes_of(all, losses);
  for (const int scenario : {medoid, outlier})
    add_votes(elites[scenario], scenarios.probability(scenario), votes);
  return votes;
}

}  // namespace

std::vector<double> reference_of(const Elites& elites, const ReferenceRule& rule, ScenarioSet& scenarios,
                                 WorkClock& clock) {
  if (rule.strategy >= Strategy::medoid)
    return shares_in(cluster_votes(elites, rule, scenarios, clock), scenarios.stage());
  std::vector<Vote> votes;
  for (int scenario = 0; scenario < scenarios.size(); ++scenario)
    add_votes(rule.strategy == Strategy::classic ? elites[scenario].first(1) : elites[scenario],
              scenarios.probability(scenario), votes);
  if (rule.strategy == Strategy::social) keep_most_social(votes, scenarios.stage());
  return shares_in(votes, scenarios.stage());
}

}  // namespace echelon::stochastic
