#include "routing/trucks/catalog_search.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "routing/bpc/incumbent.hpp"
#include "routing/bpc/search.hpp"
#include "routing/heuristic/method.hpp"

namespace echelon::routing {
namespace {

// Each is a row with a coefficient for every truck, or a pricing problem of its own.
constexpr int most_truck_routes = 3000;

}  // namespace

Solution solve_over_catalog(const Instance& instance, const CatalogLimits& limits,
                            const std::optional<Solution>& initial, Run& run, const CatalogSearch& search) {
  const auto method = [&](const Start& start) {
    bnb::SearchResult result;
    result.bound = start.bound.units();
    if (start.plan) result.incumbent = to_incumbent(start.network, *start.plan, "start");
    try {
      const TruckCatalog catalog(start.network, std::min(limits.truck_routes, most_truck_routes), run.clock);
      if (!catalog.is_complete() || catalog.size() > most_truck_routes) {
        run.log.line("the catalog of truck routes is too large for this method; running `heuristic` instead");
        return solve_heuristic(truck_variant(), instance, {}, initial, run);
      }
      run.log.line(fmt::format("{} truck routes", catalog.size()));
      result = search(start.network, catalog, result);
    } catch (const LimitReached&) {
      run.log.line("stopped before the search began");
    }
    return to_result(start.network, result);
  };
  return solve_in_stages(truck_variant(), instance, size_of(instance.customers) > limits.customers, initial,
                         run, method);
}

}  // namespace echelon::routing
