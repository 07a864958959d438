// A last resort for the first plan. Where the satellites have almost no room to spare, greedy routes leave
// gaps that no customer fits. Packing the largest demands first leaves the small ones to fill them.
#pragma once

#include <optional>
#include <vector>

#include "base/work_clock.hpp"
#include "routing/heuristic/tariff.hpp"
#include "routing/network.hpp"

namespace echelon::locationrouting {

// One van for each customer, within the capacities of the tariff's rates: from the nearest satellite with
// room, or if that fails, from the fullest. Nothing if that fails too.
[[nodiscard]] std::optional<std::vector<routing::VanRoute>> pack_lone_vans(const routing::Network& network,
                                                                           const routing::Tariff& tariff,
                                                                           WorkClock& clock);

}  // namespace echelon::locationrouting
