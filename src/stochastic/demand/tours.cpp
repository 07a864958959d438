#include "stochastic/demand/tours.hpp"

#include <bit>

namespace echelon::stochastic::demand {

std::vector<int> members_of(Set set) {
  std::vector<int> members;
  for (; set != 0; set &= set - 1) members.push_back(std::countr_zero(set));
  return members;
}

Tours::Tours(const Network& network, SiteIndex home, SiteIndex first_stop, int stop_count, WorkClock& clock)
    : home_(stop_count), costs_(only(stop_count), infinity) {
  const auto site = [&](int stop) { return stop == home_ ? home : SiteIndex(first_stop + stop); };
  for (int from = 0; from <= home_; ++from) {
    for (int to = 0; to <= home_; ++to) roads_.push_back(network.road(site(from), site(to)));
  }
  const Set all = only(stop_count) - 1;
  const std::vector<double> paths = paths_through(members_of(all), clock);
  std::vector<double> floors(costs_.size(), infinity);
  for (Set set = all; set > 0; --set) {
    for (int stop = 0; stop < stop_count; ++stop) {
      costs_[set] = std::min(costs_[set], paths[set * stop_count + stop] + road(stop, home_));
      floors[set] = std::min(floors[set], floors[set | only(stop)]);
    }
    floors[set] = std::min(floors[set], costs_[set]);
    if (floors[set] < costs_[set]) shortcut_ = std::max(shortcut_, costs_[set] - floors[set]);
  }
  clock.tick(std::int64_t{3} * stop_count * all);
}

// By subset of `stops` and its last stop, the cheapest path from home.
std::vector<double> Tours::paths_through(const std::vector<int>& stops, WorkClock& clock) const {
  const int count = size_of(stops);
  std::vector<double> paths(stops.size() << count, infinity);
  for (Set set = 1; set < only(count); ++set) {
    clock.tick(std::int64_t{count} * count);
    clock.throw_if_expired();
    for (Set lasts = set; lasts != 0; lasts &= lasts - 1) {
      const int last = std::countr_zero(lasts);
      const Set before = set ^ only(last);
      double best = before == 0 ? road(home_, stops[last]) : infinity;
      for (Set rest = before; rest != 0; rest &= rest - 1) {
        const int previous = std::countr_zero(rest);
        best = std::min(best, paths[before * count + previous] + road(stops[previous], stops[last]));
      }
      paths[set * count + last] = best;
    }
  }
  return paths;
}

std::vector<int> Tours::order(Set stops) const {
  const std::vector<int> members = members_of(stops);
  const int count = size_of(members);
  WorkClock unlimited;
  const std::vector<double> paths = paths_through(members, unlimited);
  std::vector<int> visits;
  int next = home_;
  for (Set left = only(count) - 1; left != 0;) {
    const int last = std::ranges::min(members_of(left), {}, [&](int stop) {
      return paths[left * count + stop] + road(members[stop], next);
    });
    next = members[last];
    visits.push_back(next);
    left ^= only(last);
  }
  std::ranges::reverse(visits);
  return visits;
}

}  // namespace echelon::stochastic::demand
