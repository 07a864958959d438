#include "routing/bpc/lanes.hpp"

#include "base/optimality.hpp"
#include "routing/bpc/brancher.hpp"
#include "routing/bpc/cut_rounds.hpp"
#include "routing/bpc/incumbent.hpp"
#include "routing/bpc/polisher.hpp"
#include "routing/bpc/pricer.hpp"
#include "routing/bpc/reduction.hpp"
#include "routing/bpc/relaxation.hpp"

namespace echelon::routing {

bnb::Lane make_lane(const std::shared_ptr<Workspace>& workspace) {
  return {
      .relaxation = std::make_shared<MasterRelaxation>(workspace),
      .pricer = std::make_shared<ColumnPricer>(workspace),
      .separators = {std::make_shared<LinkSeparator>(workspace), std::make_shared<CycleSeparator>(workspace),
                     std::make_shared<Reduction>(workspace), std::make_shared<CutRounds>(workspace)},
      .heuristics = {std::make_shared<PlanSpotter>(workspace)},
      .brancher = std::make_shared<RouteBrancher>(workspace)};
}

bnb::Lane make_lane(const Workspace& start, bool polishes) {
  const auto workspace = std::make_shared<Workspace>(start);
  bnb::Lane lane = make_lane(workspace);
  if (polishes) lane.heuristics.push_back(std::make_shared<Polisher>(workspace));
  return lane;
}

// The gaps are half of what `optimal` allows.
bnb::SearchSettings search_settings(const Formulation& formulation, const BpcSettings& settings) {
  bnb::SearchSettings search;
  const double step = formulation.cost_step().units();
  search.target = {.absolute_gap = optimal_absolute_gap / 2,
                   .relative_gap = optimal_relative_gap / 2,
                   .objective_step = step > optimal_absolute_gap / 2 ? step : 0,
                   .ceiling = formulation.cost_ceiling().units()};
  search.branching = {.stage_widths = {settings.strong_candidates, settings.strong_finalists},
                      .newcomers = settings.strong_candidates / 2,
                      .parallel_probes = RouteBrancher::parallel_probes};
  search.plunge_share = settings.plunge_share;
  search.plunging_lanes = (settings.lanes + 1) / 2;
  return search;
}

}  // namespace echelon::routing
