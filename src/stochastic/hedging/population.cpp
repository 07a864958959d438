#include "stochastic/hedging/population.hpp"

#include <numeric>
#include <utility>

namespace echelon::stochastic {
namespace {

// By member, its place when all are sorted by the key.
template <class Key>
std::vector<int> ranks_by(int count, Key key) {
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, key);
  std::vector<int> ranks(count);
  for (int rank = 0; rank < count; ++rank) ranks[order[rank]] = rank;
  return ranks;
}

// By scenario, how far the customer's demand is from its mean.
std::vector<double> deviations_of(const Instance& instance, int customer) {
  std::vector<double> deviations;
  double mean = 0;
  const Load first = instance.demand(customer, instance.scenarios.front());
  for (const Scenario& scenario : instance.scenarios)
    mean +=
        scenario.probability * deviations.emplace_back((instance.demand(customer, scenario) - first).units());
  for (double& deviation : deviations) deviation -= mean;
  return deviations;
}

}  // namespace

DesignDistance::DesignDistance(const FirstStage& stage)
    : stage_(stage), opposites_(stage.instance().customers.size()) {
  const Instance& instance = stage.instance();
  std::vector<std::vector<double>> deviations;
  for (int customer = 0; customer < size_of(opposites_); ++customer) {
    deviations.push_back(deviations_of(instance, customer));
    for (int other = 0; other < customer; ++other) {
      double covariance = 0;
      for (int scenario = 0; scenario < size_of(instance.scenarios); ++scenario)
        covariance += instance.scenarios[scenario].probability * deviations[customer][scenario] *
                      deviations[other][scenario];
      if (covariance >= 0) continue;
      opposites_[customer].push_back(other);
      opposites_[other].push_back(customer);
    }
  }
}

std::vector<int> DesignDistance::traits_of(const Design& design) const {
  std::vector<int> traits;
  for (const int choice : design) {
    if (choice >= stage_.facility_count()) traits.push_back(stage_.allocation_of(choice).satellite);
  }
  for (int customer = 0; customer < size_of(opposites_); ++customer) {
    const auto is_near = [&](int other) { return traits[other] == traits[customer]; };
    traits.push_back(static_cast<int>(std::ranges::count_if(opposites_[customer], is_near)));
  }
  return traits;
}

double DesignDistance::between(std::span<const int> traits, std::span<const int> others) {
  int differences = 0;
  for (int place = 0; place < size_of(traits); ++place) differences += traits[place] != others[place] ? 1 : 0;
  return static_cast<double>(differences) / std::max(1, size_of(traits));
}

void Population::update(std::span<const Response> responses, std::span<const Cost> prices,
                        const DesignDistance& distance) {
  for (const Response& response : responses) {
    const auto known = std::ranges::find(members_, response.design, &Member::design);
    if (known == members_.end()) {
      members_.push_back({response.design, response.recourse, distance.traits_of(response.design)});
    } else {
      known->recourse = std::min(known->recourse, response.recourse);
    }
  }
  const int count = size_of(members_);
  std::vector<double> diversity(count);
  for (int member = 0; member < count; ++member) {
    for (const Member& other : members_)
      diversity[member] += DesignDistance::between(members_[member].traits, other.traits);
  }
  const std::vector<int> by_cost = ranks_by(count, [&](int member) {
    return members_[member].recourse + price_of(members_[member].design, prices);
  });
  const std::vector<int> by_diversity = ranks_by(count, [&](int member) { return -diversity[member]; });
  const double weight = 1 + static_cast<double>(elite_size_) / size_;
  const std::vector<int> by_fitness = ranks_by(count, [&](int member) {
    return by_cost[member] == 0 ? -1 : by_cost[member] + weight * by_diversity[member];
  });

  std::vector<Member> ranked(count);
  for (int member = 0; member < count; ++member) ranked[by_fitness[member]] = std::move(members_[member]);
  members_ = std::move(ranked);
  keep_first(size_);
}

}  // namespace echelon::stochastic
