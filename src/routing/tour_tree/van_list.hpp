// All van routes worth driving, from which the completion bound learns what a customer costs. A route is left
// out if another serves the same customers from the same satellite, costs no more, and can leave as late.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "base/work_clock.hpp"
#include "routing/tour_tree/prefixes.hpp"
#include "routing/tour_tree/tour_tree.hpp"

namespace echelon::routing::tour_tree {

// Of labeling. It also serves as an index.
enum Direction { forward, backward };

struct ListedVan {
  std::vector<int> path;
  CustomerSet customers;
  Cost cost;
  Time latest_departure;
  std::array<int, 2> prefix{};  // that is all of it, by direction
};

struct SatelliteVans {
  std::vector<ListedVan> routes;     // the latest departure first
  std::array<Prefixes, 2> prefixes;  // by direction
};

using VanList = std::vector<SatelliteVans>;

// Nothing if it takes more than so many labels. Throws LimitReached.
[[nodiscard]] std::optional<VanList> list_vans(const Network& network, std::span<const Trunk> trunks,
                                               int max_labels, WorkClock& clock);

}  // namespace echelon::routing::tour_tree
