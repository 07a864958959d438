// Makes instances of other problems from a 2e-vrptw, the way their benchmarks were made from Dellaert's.
//
// mc-2e-vrptw (Mhamedi's thesis, section 5.4.1): each customer gets a depot at random. We draw among the
// depots from which a truck and a van of its own serve it in time, so that the draw keeps it servable.
//
// 2e-vrptw-spd (the files of Lehmann and Winkenbach): the demand of every second customer becomes a pickup.
// Nothing is drawn. Without a horizon a pickup truck can always wait for its van.
//
// 2e-lrptw, 2e-flptw and lrptw (Set 2 of Farham, Iyigun and Süral; the numbers are those of their files): a
// depot costs 500 to open and holds the whole demand, a satellite costs 250, holds half of it and has no
// service time. We raise the satellites' capacity where a greedy allocation needs more, which keeps the
// instance feasible. Nothing is drawn.
//
// 2e-malrps (Escobar-Vargas, Crainic and Contardo 2021, section 9.1; the numbers are those of their files):
// each demand has a supplier on the ring of the depots, and is released at a depot after the drive from
// there. The garages lie on that ring too. All windows move by the longest of those drives and of the drives
// from the garages, which keeps a customer servable. Depots grow where a greedy allocation needs more. Last,
// the instance shrinks to the authors' scale (escobar_scale.hpp).
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "model/instance.hpp"

namespace echelon {

// Throws InputError, listing the problems that can be derived, unless this is one.
void require_derivable(Problem problem);

// Turns a 2e-vrptw into an instance of `problem`; the same seed gives the same one on every machine. Returns
// lines for the log. Throws InputError for a problem that cannot be derived, and for a 2e-malrps from a
// matrix.
std::vector<std::string> derive(Instance& instance, Problem problem, std::uint64_t seed);

}  // namespace echelon
