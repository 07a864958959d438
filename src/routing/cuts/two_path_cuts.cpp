#include "routing/cuts/two_path_cuts.hpp"

#include <algorithm>
#include <set>

#include "routing/cuts/capacity_cuts.hpp"

namespace echelon::routing {
namespace {

constexpr double least_violation = 0.05;

// The test of a set takes time that doubles with each customer.
constexpr int max_set_size = 9;
constexpr int max_sets = 2000;
constexpr int max_cuts = 10;

class SetSearch {
 public:
  SetSearch(const Network& network, const Support& support, WorkClock& clock)
      : network_(network),
        clock_(clock),
        flows_(network.customer_count(), std::vector<double>(network.customer_count())) {
    for (int index = 0; index < support.routes.size(); ++index) {
      const auto stops = support.routes[index].customers;
      for (int stop = 1; stop < size_of(stops); ++stop) {
        flows_[stops[stop - 1]][stops[stop]] += support.values[index];
        flows_[stops[stop]][stops[stop - 1]] += support.values[index];
      }
    }
  }

  Rows run() {
    for (int seed = 0; seed < network_.customer_count(); ++seed) grow({seed}, 1);
    return cuts_;
  }

 private:
  // Vans enter the set `entries` times.
  void grow(const std::vector<int>& set, double entries) {
    if (size_of(cuts_) >= max_cuts || size_of(seen_) >= max_sets || !seen_.insert(set).second) return;
    if (!can_follow_each_other(network_, set, clock_)) {
      cuts_.push_back(std::make_shared<CapacityCut>(network_, set, 2));
      return;
    }
    for (int next = 0; next < network_.customer_count() && size_of(set) < max_set_size; ++next) {
      double tie = 0;
      for (const int member : set) tie += flows_[member][next];
      const double new_entries = entries + 1 - tie;
      if (tie == 0 || new_entries > 2 - least_violation || std::ranges::binary_search(set, next)) continue;
      std::vector<int> larger = set;
      larger.insert(std::ranges::upper_bound(larger, next), next);
      grow(larger, new_entries);
    }
  }

  const Network& network_;
  WorkClock& clock_;
  std::vector<std::vector<double>> flows_;  // between two customers, either way
  std::set<std::vector<int>> seen_;
  Rows cuts_;
};

}  // namespace

bool can_follow_each_other(const Network& network, const std::vector<int>& customers, WorkClock& clock) {
  const int count = size_of(customers);
  const int all = (1 << count) - 1;
  // By the subset served and its last customer.
  std::vector<std::vector<Time>> start(all + 1);
  const auto reach = [&](int subset, int last, Time time) {
    time = std::max(time, network.open(customers[last]));
    if (time > network.close(customers[last])) return;
    start[subset].resize(count, forever);
    start[subset][last] = std::min(start[subset][last], time);
  };
  for (int first = 0; first < count; ++first) reach(1 << first, first, Time());
  for (int subset = 1; subset < all; ++subset) {
    for (int last = 0; last < size_of(start[subset]); ++last) {
      if (start[subset][last] == forever) continue;
      const Time leave = start[subset][last] + network.service(customers[last]);
      for (int next = 0; next < count; ++next) {
        if (((subset >> next) & 1) == 0)
          reach(subset | (1 << next), next, leave + network.time(customers[last], customers[next]));
      }
      clock.tick(std::int64_t{5} * count);
    }
  }
  clock.tick(std::int64_t{4} * all + network.customer_count() * count);
  clock.throw_if_expired();
  return !start[all].empty();
}

Rows separate_two_path_cuts(const Network& network, const Support& support, WorkClock& clock) {
  return SetSearch(network, support, clock).run();
}

}  // namespace echelon::routing
