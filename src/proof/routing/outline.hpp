// What a proof reasons about. The *outline* of a plan is its van routes, each with a level for deliveries and
// one for pickups, and how many of each *asset* it uses: a truck route of the catalog, or a facility. Every
// plan has an outline that costs no more, so a bound on all outlines is one on all plans.
//
// The levels of a satellite are the times at which an asset can serve a van there, in ascending order. Those
// of pickups are negated. A van keeps the times of its levels, and is served by assets of no higher level.
#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "proof/routing/facts.hpp"
#include "proof/words.hpp"

namespace echelon::proof {

inline constexpr int no_level = std::numeric_limits<int>::max();

// The assets that handle the same freight.
struct Stream {
  enum class Lots { vans, demands, divisible };  // what cannot be split between two assets

  Role role = delivery;
  Lots lots = Lots::vans;
  std::vector<bool> serves;  // by customer: whether its van needs an asset of this stream
  std::optional<int> depot = std::nullopt;
};

struct Asset {
  int stream = 0;
  Ticks cost = 0;
  Ticks capacity = 0;
  int limit = 0;             // no outline has more of it
  std::vector<Ticks> times;  // by satellite; `never` where it serves no van
  std::vector<int> levels = {};
  int depot = -1;  // of a truck in location-routing
};

struct Outline {
  // Reads the unit and the catalog of truck routes, and checks that the catalog lacks none.
  Outline(const Facts& of_facts, Words& words);

  // Then the assets are the satellites, the depots and the trucks, in three streams.
  [[nodiscard]] bool has_facilities() const { return !facts.instance.rules().ties_demands_to_trucks(); }

  [[nodiscard]] int top(Role role, int satellite) const { return size_of(levels[role][satellite]) - 1; }

  // The last level up to that time, or -1.
  [[nodiscard]] int level_by(Role role, int satellite, Ticks time) const;

  // The pairs of levels that a van can have on this route, except those that another pair exceeds.
  [[nodiscard]] std::vector<ByRole<int>> best_levels(int satellite, const std::vector<int>& stops) const;

  // Of any outline.
  [[nodiscard]] Wide most_cost() const;

  const Facts& facts;
  std::vector<Stream> streams;
  std::vector<Asset> assets;
  ByRole<std::vector<std::vector<Ticks>>> levels;  // by satellite

  // Rows count loads in units, rounded down.
  Ticks unit = 1;
  int van_units = 0;
  std::vector<ByRole<int>> units;  // by customer
  ByRole<int> total_units = {};
};

// Each route that a truck can drive must have an asset that costs no more, and serves every van that it does.
void check_catalog(const Outline& outline);

}  // namespace echelon::proof
