// The ways in which a van can start at a satellite, and end there, under given prices.
//
// A van that waits longer can choose among more trucks. For each time worth waiting for, the cheapest truck
// of each customer is known beforehand: that is the van's *supply pattern* (Mhamedi, section 5.3.1). Where
// all customers draw on the same trucks, it is a single truck (section 4.3.1). In the same way, the time of
// the van's return decides its pickup truck (section 6.2.1).
#pragma once

#include <span>
#include <vector>

#include "routing/carriers/roster.hpp"
#include "routing/labeling/prices.hpp"

namespace echelon::routing::carriers {

// What a truck charges for some freight.
struct Fare {
  Stop truck = no_carrier;
  Price per_unit = 0;
  Price lump = 0;
  bool is_possible = true;

  [[nodiscard]] Price of(int units) const { return per_unit * units + lump; }
  bool operator==(const Fare&) const = default;
};

struct Origin {
  int level = 0;
  std::vector<Fare> fares;  // by customer
};

struct Terminus {
  int satellite = 0;
  std::vector<Origin> origins;
  std::vector<Fare> pickup_fares;  // by level; never dearer at a higher one
};

// With only these trucks. An origin that is no cheaper than an earlier one is left out.
[[nodiscard]] Terminus terminus_at(int satellite, const Formulation& formulation, const Roster& roster,
                                   std::span<const int> trucks, const Prices& prices);

// The most that a route can go on to pay more from the first origin than from the second.
[[nodiscard]] Fare handicap(const Origin& first, const Origin& second);

}  // namespace echelon::routing::carriers
