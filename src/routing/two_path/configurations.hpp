// A *configuration* is a whole first echelon: truck routes, each as often as it is driven. Its *aggregate
// bound* is their cost plus, for each customer, the least service cost among them (Dellaert et al., section
// 5).
//
// Configurations are paths through the truck routes in order of cost. A best-first search over those paths
// yields them by ascending aggregate bound (appendix 8.5).
#pragma once

#include <functional>
#include <optional>
#include <queue>
#include <tuple>
#include <vector>

#include "routing/two_path/service_costs.hpp"

namespace echelon::routing::two_path {

struct Configuration {
  Wide bound = 0;  // in ticks; no plan with these trucks costs less
  std::vector<int> trucks;

  bool operator>(const Configuration& other) const {
    return bound != other.bound ? bound > other.bound : trucks > other.trucks;
  }
};

class Configurations {
 public:
  // The catalog has one stream. Configurations have from `least_trucks` to as many trucks as customers.
  Configurations(const TruckCatalog& catalog, const ServiceCosts& service_costs, int least_trucks);

  // Of all that `next` has yet to return.
  [[nodiscard]] Wide lowest_bound() const { return open_.empty() ? out_of_reach : open_.top().bound; }

  // Forgets those whose bound reaches the cutoff. Throws LimitReached, also if memory runs short.
  [[nodiscard]] std::optional<Configuration> next(Wide cutoff, WorkClock& clock);

 private:
  struct Path {
    int parent = -1;  // none for the empty path
    int truck = 0;
  };

  // Stands for one path, or for all that extend it by trucks from `next_truck` on.
  struct Label {
    static constexpr int complete = -1;

    Wide bound = 0;
    int path = 0;
    int next_truck = complete;

    bool operator>(const Label& other) const {
      return std::tie(bound, path, next_truck) > std::tie(other.bound, other.path, other.next_truck);
    }
  };

  [[nodiscard]] std::vector<int> trucks_of(int path) const;
  void open(int path, int next_truck, Wide cutoff, WorkClock& clock);

  const TruckCatalog& catalog_;
  const ServiceCosts& service_costs_;
  CostTable best_from_;  // by truck and customer: the least among that truck and the later ones
  int least_trucks_;
  std::vector<Path> paths_;
  std::priority_queue<Label, std::vector<Label>, std::greater<>> open_;
};

}  // namespace echelon::routing::two_path
