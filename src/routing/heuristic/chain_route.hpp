// Where roads are missing or slow, a customer may be within reach only through other customers, and no
// insertion of one at a time builds such a route.
#pragma once

#include "base/random.hpp"
#include "routing/heuristic/atlas.hpp"
#include "routing/heuristic/draft.hpp"

namespace echelon::routing {

// Looks for a van route through an absent customer by a randomized path search, and opens it if there is one.
// The search prefers absent customers, but may take others from their vans.
void open_chain_route(const Atlas& atlas, Draft& draft, int customer, Random& random);

}  // namespace echelon::routing
