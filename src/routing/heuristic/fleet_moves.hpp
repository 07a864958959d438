// Random changes to the first echelon: a truck more or less, a truck sent elsewhere, two trucks merged, a
// stop added, dropped or moved, another depot, another satellite for all commodities at once. The vans follow
// greedily; customers that cannot become absent.
#pragma once

#include "base/random.hpp"
#include "routing/heuristic/atlas.hpp"
#include "routing/heuristic/draft.hpp"

namespace echelon::routing {

// May leave the draft as it was, if the change drawn cannot be driven.
void change_fleet(const Atlas& atlas, Draft& draft, const Penalties& penalties, Random& random);

}  // namespace echelon::routing
