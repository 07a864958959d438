// Puts each customer of some vans on one truck: bin packing into trucks and depots with forbidden pairs, and,
// where stays are limited, with a timetable in which every van meets its trucks. Solved exactly, depth-first.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/work_clock.hpp"
#include "locationrouting/synchronized/bpc/trips.hpp"

namespace echelon::locationrouting::synchronized {

struct Parcel {
  Lot lot;
  int van = 0;
  Time latest_departure;  // of its van
};

enum class Meetings { ignored, required };

// `fleet` has a trip for each truck. Returns for each parcel a position in `fleet`, or nothing if there is no
// loading. Throws LimitReached.
[[nodiscard]] std::optional<std::vector<int>> load_trucks(const routing::Network& network, const Trips& trips,
                                                          std::span<const int> fleet,
                                                          std::span<const Parcel> parcels, Meetings meetings,
                                                          WorkClock& clock);

// Leaves out one parcel after the other, the lightest first, as long as the rest cannot be loaded either.
void shrink_conflict(const routing::Network& network, const Trips& trips, std::span<const int> fleet,
                     Meetings meetings, std::vector<Parcel>& parcels, WorkClock& clock);

}  // namespace echelon::locationrouting::synchronized
