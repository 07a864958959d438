#include "routing/tour_tree/method.hpp"

#include <algorithm>
#include <memory>
#include <vector>

#include "routing/bpc/incumbent.hpp"
#include "routing/bpc/lanes.hpp"
#include "routing/tour_tree/brancher.hpp"
#include "routing/tour_tree/pricer.hpp"
#include "routing/trucks/catalog_search.hpp"

namespace echelon::routing::tour_tree {
namespace {

// The target and the mix of best-first and depth-first are those of `bpc`.
bnb::SearchSettings tree_settings(const Network& network, const TruckCatalog& catalog,
                                  const Settings& settings, Run& run) {
  const Formulation formulation(network, catalog.to_first_echelon(network), run.clock);
  bnb::SearchSettings search = search_settings(formulation, {});
  search.target.relative_gap = std::max(search.target.relative_gap, run.limits.gap_percent / 100);
  search.branching = {.stage_widths = {settings.strong_candidates}};
  search.open_bytes = bnb::open_bytes_within(run.limits);
  return search;
}

}  // namespace

Solution solve(const Instance& instance, const Settings& settings, const std::optional<Solution>& initial,
               Run& run) {
  const auto branch_and_price = [&](const Network& network, const TruckCatalog& catalog,
                                    const bnb::SearchResult& known) {
    const auto master = std::make_shared<TreeMaster>(
        network,
        known.incumbent.solution ? trees_of(network, plan_of(known.incumbent)) : std::vector<TourTree>());
    std::vector<bnb::Lane> lanes(1);
    lanes[0].relaxation = master;
    lanes[0].pricer =
        std::make_shared<TreePricer>(master, trunks_of(network, catalog, run.clock), settings, run.clock);
    lanes[0].brancher = std::make_shared<PairBrancher>(master, settings.strong_candidates);
    bnb::SearchSettings search = tree_settings(network, catalog, settings, run);
    search.initial_bound = known.bound;
    return bnb::search_tree(lanes, search, known.incumbent, run.workers, run.clock, &run.progress);
  };
  return solve_over_catalog(instance, {settings.max_truck_routes, CustomerSet::capacity}, initial, run,
                            branch_and_price);
}

}  // namespace echelon::routing::tour_tree
