#include "locationrouting/bottom_up/clustering.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <tuple>
#include <utility>

#include "locationrouting/bottom_up/insertion.hpp"

namespace echelon::locationrouting {
namespace {

constexpr int work_per_distance = 10;
constexpr int work_per_pair = 100;

std::vector<int> joined(std::vector<int> first, const std::vector<int>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace

std::optional<VanRoute> Clustering::cluster(const std::vector<int>& customers) {
  std::optional<VanRoute> route = route_by_insertion(network_, satellite_, customers, clock_);
  if (route) history_.push_back(*route);
  return route;
}

Clusters Clustering::singletons() {
  Clusters clusters;
  for (int customer = 0; customer < network_.customer_count(); ++customer) {
    if (std::optional<VanRoute> route = cluster({customer})) clusters.push_back(std::move(*route));
  }
  return clusters;
}

double Clustering::single_linkage(const VanRoute& first, const VanRoute& second) {
  double least = lp::infinity;
  for (const int one : first.customers) {
    for (const int other : second.customers) least = std::min(least, distances_.between(one, other));
  }
  clock_.tick(std::int64_t{work_per_distance} * size_of(first.customers) * size_of(second.customers));
  return least;
}

// A union gets a new place in the list, and leaves its two parts empty.
Clusters Clustering::agglomerate(Clusters clusters) {
  using Pair = std::tuple<double, int, int>;
  std::priority_queue<Pair, std::vector<Pair>, std::greater<>> closest;
  const auto is_merged = [](const VanRoute& route) { return route.customers.empty(); };
  const auto pair_with_earlier = [&](int later) {
    for (int earlier = 0; earlier < later; ++earlier) {
      if (!is_merged(clusters[earlier]))
        closest.emplace(single_linkage(clusters[earlier], clusters[later]), earlier, later);
    }
    clock_.throw_if_expired();
  };
  for (int index = 0; index < size_of(clusters); ++index) pair_with_earlier(index);

  while (!closest.empty()) {
    const auto [distance, first, second] = closest.top();
    closest.pop();
    clock_.tick(work_per_pair);
    clock_.throw_if_expired();
    if (is_merged(clusters[first]) || is_merged(clusters[second])) continue;
    std::optional<VanRoute> both = cluster(joined(clusters[first].customers, clusters[second].customers));
    if (!both) continue;
    clusters[first].customers.clear();
    clusters[second].customers.clear();
    clusters.push_back(std::move(*both));
    pair_with_earlier(size_of(clusters) - 1);
  }
  std::erase_if(clusters, is_merged);
  return clusters;
}

double Clustering::mean_distance(int customer, const std::vector<int>& set) {
  double sum = 0;
  int others = 0;
  for (const int other : set) {
    if (other == customer) continue;
    sum += distances_.between(customer, other);
    ++others;
  }
  clock_.tick(std::int64_t{work_per_distance} * others);
  clock_.throw_if_expired();
  return others == 0 ? 0 : sum / others;
}

std::vector<int> Clustering::split(std::vector<int>& set) {
  std::vector<int> splinter = {
      std::ranges::max(set, {}, [&](int customer) { return mean_distance(customer, set); })};
  std::erase(set, splinter.front());
  for (const int customer : std::vector(set)) {
    if (mean_distance(customer, splinter) >= mean_distance(customer, set)) continue;
    std::erase(set, customer);
    splinter.push_back(customer);
  }
  return splinter;
}

Clusters Clustering::divide(std::vector<int> customers) {
  Clusters clusters;
  std::vector<std::vector<int>> sets;
  if (!customers.empty()) sets.push_back(std::move(customers));
  while (!sets.empty()) {
    if (std::optional<VanRoute> route = cluster(sets.back())) {
      clusters.push_back(std::move(*route));
      sets.pop_back();
    } else {
      sets.push_back(split(sets.back()));
    }
  }
  return clusters;
}

Clusters Clustering::gather_greedily(std::vector<int> customers) {
  Clusters clusters;
  std::vector<double> distance(network_.customer_count());  // to the present cluster
  while (!customers.empty()) {
    VanRoute& present = clusters.emplace_back();
    for (const int customer : customers) distance[customer] = distances_.from_satellite(satellite_, customer);
    while (!customers.empty()) {
      clock_.tick(std::int64_t{work_per_distance} * size_of(customers));
      const int closest = std::ranges::min(customers, {}, [&](int customer) { return distance[customer]; });
      std::optional<VanRoute> larger = cluster(joined(present.customers, {closest}));
      if (!larger) break;
      present = std::move(*larger);
      std::erase(customers, closest);
      for (const int customer : customers)
        distance[customer] = std::min(distance[customer], distances_.between(closest, customer));
    }
  }
  return clusters;
}

}  // namespace echelon::locationrouting
