// One chain of simulated annealing. A step ruins and recreates the draft, or changes the fleet and seats the
// vans anew, and is kept if the draft's value rises by less than a random multiple of the temperature. The
// price of overload follows the search, so that it is feasible some of the time.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "locationrouting/synchronized/heuristic/offers.hpp"

namespace echelon::locationrouting::synchronized {

// What all chains know of an instance.
struct Terrain {
  routing::Atlas atlas;
  Approaches approaches;
  double road = 0;            // the cost of a typical road, in ticks
  double overload_price = 0;  // to begin with: a road for a mean demand

  Terrain(const routing::Network& network, WorkClock& clock);

  // Finds the two prices.
  void measure(const Draft& first);
};

struct Chain {
  Draft draft;  // where it stands
  std::optional<routing::Plan> best{};
  Cost best_cost{};
  std::uint64_t best_fleet = 0;

  // Keeps the draft's plan if it is feasible and the best so far.
  void record();
};

struct Regime {
  std::int64_t work = 0;
  double heat = 0;         // the first temperature, in typical roads
  double fleet_share = 0;  // of the work, for steps that change the fleet; with none, it is held
};

// The greedy plan, without overload if it can help it.
[[nodiscard]] Chain construct(const Terrain& terrain, std::uint64_t seed, WorkClock& clock);

// Returns early when the clock expires.
void anneal(Chain& chain, const Terrain& terrain, const Regime& regime, std::uint64_t seed, WorkClock& clock);

// A fleet, with the vans seated under it.
struct Prospect {
  Draft draft;
  std::uint64_t fleet = 0;
  double value = 0;
};

// Anneals the fleet alone, at a low price of overload, since other van routes may well get rid of it. Returns
// the best drafts of up to `count` fleets, best first.
[[nodiscard]] std::vector<Prospect> survey_fleets(const Draft& start, const Terrain& terrain, int count,
                                                  std::int64_t work, std::uint64_t seed, WorkClock& clock);

}  // namespace echelon::locationrouting::synchronized
