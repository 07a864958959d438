// The ruin-and-recreate heuristic for location-routing in which vans meet their trucks.
#pragma once

#include <optional>

#include "routing/heuristic/heuristic.hpp"

namespace echelon::locationrouting::synchronized {

// The best plan found, never worse than the start. Returns early, without throwing, when the clock expires.
[[nodiscard]] std::optional<routing::Plan> search_plans(const routing::Network& network,
                                                        const routing::SearchRequest& request,
                                                        const Workers& workers, WorkClock& clock);

}  // namespace echelon::locationrouting::synchronized
