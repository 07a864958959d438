// The numbers of trucks that we branch on, each within one stream: all of them, those that serve one
// satellite or either of two, those that are at a satellite by some level, those with several stops, and
// those on one route.
//
// Where each depot has its own stream, the second kind is Mhamedi's branching on whether a depot supplies a
// satellite.
#pragma once

#include <cstdint>
#include <vector>

#include "routing/master/linkage.hpp"
#include "routing/supply/deadlines.hpp"

namespace echelon::routing {

// Of those that count the same trucks of the support, only the first is appended.
void count_trucks(const StreamSupport& stream, std::vector<AssetCount>& counts);

// By truck route: 1 where the count includes it.
[[nodiscard]] std::vector<int> counted_trucks(const TruckCatalog& catalog, std::uint64_t key);

}  // namespace echelon::routing
