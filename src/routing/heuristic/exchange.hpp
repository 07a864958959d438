// The smallest step of the annealing: two vans that pass near each other trade short strings of customers,
// one of which may be empty. Where vans are full and routes short, greedy insertion seldom finds the
// combinations that fit, and these trades do, at a hundredth of its price: most are refused by their loads
// alone.
#pragma once

#include <vector>

#include "base/random.hpp"
#include "routing/heuristic/atlas.hpp"
#include "routing/heuristic/draft.hpp"

namespace echelon::routing {

class Exchange {
 public:
  Exchange(const Atlas& atlas, Draft& draft, Random& random)
      : network_(draft.network()), atlas_(atlas), draft_(draft), random_(random) {}

  // Draws a trade, and makes it if the draft's value rises by at most `allowance` ticks.
  bool try_trade(const Penalties& penalties, double allowance);

 private:
  // The visits of a van from `first` up to but not including `end`.
  struct String {
    const Draft::Van* van = nullptr;
    int first = 0;
    int end = 0;

    [[nodiscard]] bool is_empty() const { return first == end; }
    [[nodiscard]] int front() const { return van->visits[first].customer; }
    [[nodiscard]] int back() const { return van->visits[end - 1].customer; }
    [[nodiscard]] Load freight(TruckRole role) const {
      return (end < size_of(van->visits) ? van->visits[end].before : van->freight)[role] -
             van->visits[first].before[role];
    }
  };

  // Where a string goes among the visits that a van keeps. Negative if nowhere.
  struct Gap {
    int position = -1;
    Cost cost;
  };

  [[nodiscard]] double likely_penalty_change(const String& one, const String& other,
                                             const Penalties& penalties) const;
  [[nodiscard]] double tariff_change(const String& one, const String& other,
                                     const Penalties& penalties) const;
  [[nodiscard]] Cost removal_change(const String& string) const;
  [[nodiscard]] Gap cheapest_gap(const String& leaving, const String& coming) const;
  [[nodiscard]] bool rebuild(const String& leaving, const String& coming, int position,
                             Draft::Van& result) const;
  [[nodiscard]] int truck_for(const Draft::Van& van, TruckRole role, int present) const;
  [[nodiscard]] double value_change(const Draft::Van& one, const Draft::Van& other,
                                    const Penalties& penalties);

  const Network& network_;
  const Atlas& atlas_;
  Draft& draft_;
  Random& random_;
  Draft::Van new_one_;
  Draft::Van new_other_;
  std::vector<Load> added_;  // by truck; zero between trades
};

}  // namespace echelon::routing
