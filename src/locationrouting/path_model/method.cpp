#include "locationrouting/path_model/method.hpp"

#include <algorithm>
#include <utility>

#include "locationrouting/path_model/path_model.hpp"
#include "locationrouting/variant.hpp"
#include "routing/bpc/incumbent.hpp"
#include "routing/bpc/search.hpp"

namespace echelon::locationrouting {
namespace {

// Each has a column and a row. With more, the simplex does not finish the root in any useful time.
constexpr int max_direct_routes = 100'000;

}  // namespace

Solution solve_flptw(const Instance& instance, const bnb::MipSettings& settings,
                     const std::optional<Solution>& initial, Run& run) {
  const bool is_too_large = size_of(instance.customers) * size_of(instance.satellites) > max_direct_routes;
  const auto solve_model = [&](Start start) {
    const Network& network = start.network;
    Selection selection;
    try {
      selection = PathModel(network, direct_routes(network), run.clock).solve(settings, run);
    } catch (const LimitReached&) {
      run.log.line("stopped before the search began");
    }
    keep_cheaper(network, start.plan, std::move(selection.plan), "mip", run);

    bnb::SearchResult result{.incumbent = {}, .bound = start.bound.units(), .nodes = selection.nodes};
    result.is_complete = selection.bound == bnb::infinity;
    if (!result.is_complete) result.bound = std::max(result.bound, selection.bound);
    if (start.plan) {
      result.incumbent = to_incumbent(network, std::move(*start.plan), "mip");
      run.progress.report_incumbent(result.incumbent.objective, "mip");
    }
    run.progress.report_bound(std::min(result.bound, result.incumbent.objective));
    return routing::to_result(network, result);
  };
  return solve_in_stages(facility_variant(), instance, is_too_large, initial, run, solve_model,
                         UseReserve::if_cheaper);
}

}  // namespace echelon::locationrouting
