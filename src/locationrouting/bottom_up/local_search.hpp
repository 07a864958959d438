// Improves the routes of one satellite: each on its own by 2-opt and Or-opt, and in pairs by 2-opt*, relocate
// and exchange. It takes the first move that is feasible and cheaper, until there is none.
#pragma once

#include <vector>

#include "locationrouting/path_model/path_model.hpp"

namespace echelon::locationrouting {

// The routes must be feasible and share no customer. Every route that a move makes is appended to `history`.
// Throws LimitReached.
[[nodiscard]] std::vector<VanRoute> improve_routes(const Network& network, std::vector<VanRoute> routes,
                                                   std::vector<VanRoute>& history, WorkClock& clock);

}  // namespace echelon::locationrouting
