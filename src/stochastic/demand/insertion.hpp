// Responses without a linear program, at any size: cheapest insertion into vans, and rounds that take some
// customers out and insert them again. Loads and trucks follow greedily from the vans.
#pragma once

#include "stochastic/demand/network.hpp"

namespace echelon::stochastic::demand {

// Completes `vans`, which may be none, even if the clock has expired, and then improves on them for at most
// `rounds`. The result uses a missing road if the search found no way around it.
[[nodiscard]] Outline insert_and_improve(const Network& network, const Terms& terms, std::vector<Trip> vans,
                                         int rounds, std::uint64_t seed, WorkClock& clock);

}  // namespace echelon::stochastic::demand
