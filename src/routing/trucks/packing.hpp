// Gives each van one truck that is there in time and has room: bin packing with forbidden pairs, solved
// exactly. Where a van may load from several trucks, each of its customers counts as a van here.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/units.hpp"
#include "base/work_clock.hpp"
#include "routing/trucks/truck_catalog.hpp"

namespace echelon::routing {

// All that a truck needs to know of a van.
struct VanLoad {
  int satellite = 0;
  int level = 0;
  Load load;
};

// `fleet` has a catalog index for each truck driven. Returns for each van a position in `fleet`, or nothing
// if there is no packing. Throws LimitReached.
[[nodiscard]] std::optional<std::vector<int>> pack_vans(const TruckCatalog& catalog,
                                                        std::span<const int> fleet,
                                                        std::span<const VanLoad> vans, Load capacity,
                                                        WorkClock& clock);

}  // namespace echelon::routing
