// How the methods that list all truck routes begin and end.
#pragma once

#include <functional>
#include <optional>

#include "bnb/tree_search.hpp"
#include "routing/stages.hpp"
#include "routing/trucks/truck_catalog.hpp"

namespace echelon::routing::carriers {

// Goes on from what is known. May throw LimitReached.
using CatalogSearch =
    std::function<bnb::SearchResult(const Network&, const TruckCatalog&, const bnb::SearchResult& known)>;

// An instance with too many customers, or more truck routes than given, goes to `heuristic`.
[[nodiscard]] Solution solve_over_catalog(const Instance& instance, int max_truck_routes,
                                          const std::optional<Solution>& initial, Run& run,
                                          const CatalogSearch& search);

}  // namespace echelon::routing::carriers
