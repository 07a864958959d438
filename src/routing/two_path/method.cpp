#include "routing/two_path/method.hpp"

#include "routing/bpc/search.hpp"
#include "routing/carriers/packing_separator.hpp"
#include "routing/trucks/catalog_search.hpp"
#include "routing/two_path/tree.hpp"

namespace echelon::routing::two_path {
namespace {

// One node at a time, lowest bound first, and one stage of strong branching.
BpcSettings search_of(const Settings& settings) {
  BpcSettings search = plain_search();
  search.strong_candidates = settings.strong_candidates;
  search.plunge_share = 0;
  return search;
}

}  // namespace

Solution solve(const Instance& instance, const Settings& settings, const std::optional<Solution>& initial,
               Run& run) {
  const auto search = [&](const Network& network, const TruckCatalog& catalog,
                          const bnb::SearchResult& known) {
    const carriers::Roster roster(network, catalog, carriers::Roster::Shuttles::pooled);
    const carriers::RosterLinkage linkage(network, roster, 0, run.clock);
    const carriers::LeastTimes least_times(network, run.clock);
    const ServiceCosts costs =
        service_costs(linkage.formulation(), catalog, least_times, run.workers, run.clock);
    const auto make_lane = [&](const Workspace& blank, int /*lane*/) {
      const auto workspace = std::make_shared<Workspace>(blank);
      return bnb::Lane{
          .relaxation = std::make_shared<SubtreeRelaxation>(workspace, linkage),
          .pricer = std::make_shared<TruckPricer>(workspace, roster, least_times),
          .separators = {std::make_shared<carriers::PackingSeparator>(workspace, linkage)},
          .heuristics = {},
          .brancher = std::make_shared<SpineBrancher>(workspace, Agenda(linkage, costs, settings))};
    };
    return search_routes(linkage, search_of(settings), make_lane, known, run);
  };
  return solve_over_catalog(instance, {settings.max_truck_routes}, initial, run, search);
}

}  // namespace echelon::routing::two_path
