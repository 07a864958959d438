#include "routing/transfer/method.hpp"

#include <fmt/core.h>

#include "routing/bpc/search.hpp"
#include "routing/carriers/packing_separator.hpp"
#include "routing/transfer/brancher.hpp"
#include "routing/transfer/inequalities.hpp"
#include "routing/transfer/model.hpp"
#include "routing/transfer/pricer.hpp"
#include "routing/trucks/catalog_search.hpp"

namespace echelon::routing::transfer {
namespace {

// One node at a time, lowest bound first.
BpcSettings search_of(const Settings& settings) {
  BpcSettings search = plain_search();
  search.ng_size = settings.dssr ? 0 : settings.ng_size;
  search.plunge_share = 0;
  return search;
}

}  // namespace

Solution solve(const Instance& instance, const Settings& settings, const std::optional<Solution>& initial,
               Run& run) {
  const auto search = [&](const Network& network, const TruckCatalog& catalog,
                          const bnb::SearchResult& known) {
    const Model model(network, catalog, settings, run.clock);
    run.log.line(
        fmt::format("{} with their copies, and {} transfers", model.roster.size(), model.transfers.size()));
    const carriers::LeastTimes least_times(network, run.clock);
    const Neighbourhoods ng_sets = Neighbourhoods::nearest(model.linkage.formulation(), settings.ng_size);
    const auto make_lane = [&](const Workspace& blank, int /*lane*/) {
      const auto workspace = std::make_shared<Workspace>(blank);
      return bnb::Lane{
          .relaxation = std::make_shared<ModelRelaxation>(workspace, model),
          .pricer = std::make_shared<SatellitePricer>(workspace, model.roster, least_times, ng_sets),
          .separators = {std::make_shared<Recovery>(workspace, model.linkage, settings.recovery),
                         std::make_shared<carriers::PackingSeparator>(workspace, model.linkage),
                         std::make_shared<Inequalities>(workspace, model.linkage, settings)},
          .heuristics = {},
          .brancher = std::make_shared<HierarchyBrancher>(workspace, model.linkage, settings)};
    };
    return search_routes(model.linkage, search_of(settings), make_lane, known, run);
  };
  return solve_over_catalog(instance, {settings.max_truck_routes}, initial, run, search);
}

}  // namespace echelon::routing::transfer
