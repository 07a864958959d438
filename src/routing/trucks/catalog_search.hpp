// How the methods that list all truck routes begin and end.
#pragma once

#include <functional>
#include <optional>

#include "bnb/tree_search.hpp"
#include "routing/stages.hpp"
#include "routing/trucks/truck_catalog.hpp"

namespace echelon::routing {

// Goes on from what is known. May throw LimitReached.
using CatalogSearch =
    std::function<bnb::SearchResult(const Network&, const TruckCatalog&, const bnb::SearchResult& known)>;

// An instance beyond these goes to `heuristic`. The papers' largest has 100 customers.
struct CatalogLimits {
  int truck_routes = 0;
  int customers = 300;
};

[[nodiscard]] Solution solve_over_catalog(const Instance& instance, const CatalogLimits& limits,
                                          const std::optional<Solution>& initial, Run& run,
                                          const CatalogSearch& search);

}  // namespace echelon::routing
