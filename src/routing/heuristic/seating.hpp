// Which satellite and truck each van has: local search that leaves the order of its customers alone.
#pragma once

#include "routing/heuristic/draft.hpp"

namespace echelon::routing {

// Moves each changed van to the satellite and truck where it costs least.
void reseat_changed_vans(Draft& draft, const Penalties& penalties);

// Moves and swaps vans between trucks while that lessens the overload of a changed truck.
void repack_changed_trucks(Draft& draft);

// Moves a van to the best truck but its own, or dissolves it if none is in time.
void evict(Draft& draft, int van, const Penalties& penalties);

// Moves to a truck the vans that gain most by it, while any does.
void attract_vans(Draft& draft, int truck, const Penalties& penalties);

// Closes changed trucks that supply no van, and drops their idle stops where that is cheaper and in time.
void trim_changed_trucks(Draft& draft);

}  // namespace echelon::routing
