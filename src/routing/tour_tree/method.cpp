#include "routing/tour_tree/method.hpp"

#include <algorithm>
#include <memory>
#include <vector>

#include "routing/bpc/incumbent.hpp"
#include "routing/bpc/lanes.hpp"
#include "routing/bpc/search.hpp"
#include "routing/stages.hpp"
#include "routing/tour_tree/brancher.hpp"
#include "routing/tour_tree/pricer.hpp"

namespace echelon::routing::tour_tree {
namespace {

// The target and the mix of best-first and depth-first are those of `bpc`.
bnb::SearchSettings tree_settings(const Start& start, const TruckCatalog& catalog, const Settings& settings,
                                  Run& run) {
  const Formulation formulation(start.network, catalog.to_first_echelon(start.network), run.clock);
  bnb::SearchSettings search = search_settings(formulation, {});
  search.target.relative_gap = std::max(search.target.relative_gap, run.limits.gap_percent / 100);
  search.branching = {.stage_widths = {settings.strong_candidates}};
  search.open_bytes = bnb::open_bytes_within(run.limits);
  search.initial_bound = start.bound.units();
  return search;
}

// Nothing if the truck routes are too many to list.
std::optional<bnb::SearchResult> branch_and_price(const Start& start, const Settings& settings, Run& run) {
  const Network& network = start.network;
  bnb::SearchResult known;
  known.bound = start.bound.units();
  if (start.plan) known.incumbent = to_incumbent(network, *start.plan, "start");
  try {
    const TruckCatalog catalog(network, settings.max_truck_routes, run.clock);
    if (!catalog.is_complete()) return std::nullopt;
    const auto master = std::make_shared<TreeMaster>(
        network, start.plan ? trees_of(network, *start.plan) : std::vector<TourTree>());
    std::vector<bnb::Lane> lanes(1);
    lanes[0].relaxation = master;
    lanes[0].pricer =
        std::make_shared<TreePricer>(master, trunks_of(network, catalog, run.clock), settings, run.clock);
    lanes[0].brancher = std::make_shared<PairBrancher>(master, settings.strong_candidates);
    return bnb::search_tree(lanes, tree_settings(start, catalog, settings, run), known.incumbent, run.workers,
                            run.clock, &run.progress);
  } catch (const LimitReached&) {
    return known;
  }
}

}  // namespace

Solution solve(const Instance& instance, const Settings& settings, const std::optional<Solution>& initial,
               Run& run) {
  const bool is_too_large = size_of(instance.customers) > CustomerSet::capacity || !is_within_reach(instance);
  return solve_in_stages(truck_variant(), instance, is_too_large, initial, run, [&](const Start& start) {
    if (const auto result = branch_and_price(start, settings, run)) return to_result(start.network, *result);
    return solve_in_stages(truck_variant(), instance, /*is_too_large=*/true, initial, run, {});
  });
}

}  // namespace echelon::routing::tour_tree
