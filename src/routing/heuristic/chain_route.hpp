// Where roads are missing or slow, a customer may be within reach only through other customers, and no
// insertion of one at a time builds such a route.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "base/random.hpp"
#include "routing/heuristic/atlas.hpp"
#include "routing/heuristic/draft.hpp"

namespace echelon::routing {

using IsAbsent = std::function<bool(int customer)>;

struct Chained {
  std::optional<std::vector<int>> customers;
  std::int64_t work = 0;
};

// Looks for a van route from the satellite through an absent customer by a randomized path search. It prefers
// absent customers, but may take others from their vans.
[[nodiscard]] Chained find_chain_route(const Atlas& atlas, const IsAbsent& is_absent, int satellite,
                                       int customer, Random& random);

// Tries the likely satellites, and opens the first route found.
void open_chain_route(const Atlas& atlas, Draft& draft, int customer, Random& random);

}  // namespace echelon::routing
