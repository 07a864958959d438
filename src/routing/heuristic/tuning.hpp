// The constants of the search that depend on how many commodities there are. With several, a van relies on
// several trucks: there are more fleets to try, more moves find no truck, and fewer trades succeed.
#pragma once

#include "routing/heuristic/ties.hpp"

namespace echelon::routing {

struct Tuning {
  // First temperatures in typical roads: one that forgets the start, and one that keeps its outline.
  double hot = 0.7;
  double warm = 0.35;

  // The part of the race that tries new fleets: its share of the work, and its rounds.
  double trial_share = 0.4;
  int trial_rounds = 3;

  // The share of steps that begin with a change of the fleet.
  double fleet_chance = 0.05;

  // Trades tried after each ruin and recreate. 200 take about as long as it does.
  int trades_per_step = 200;

  // Overload starts at these multiples of what a full vehicle costs per load.
  double van_price = 3;
  double truck_price = 3;

  // The steps between two changes of these prices.
  int pricing_period = 50;
};

[[nodiscard]] inline Tuning tuning_for(const Commodities& commodities) {
  if (commodities.count() == 1) return {};
  return {.hot = 1.5,
          .warm = 0.7,
          .trial_share = 0.5,
          .trial_rounds = 6,
          .fleet_chance = 0.15,
          .trades_per_step = 40,
          .van_price = 2,
          .truck_price = 1.5};
}

}  // namespace echelon::routing
