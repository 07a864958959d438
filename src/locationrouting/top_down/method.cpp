#include "locationrouting/top_down/method.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "locationrouting/pulse/method.hpp"
#include "routing/bpc/incumbent.hpp"
#include "routing/bpc/search.hpp"
#include "routing/heuristic/method.hpp"

namespace echelon::locationrouting {
namespace {

// Keeps to the facilities that `model` uses, or else those of the plan that is known.
Solution route_in_design(Start start, const std::optional<Plan>& model, double gap_percent,
                         const PulseSettings& settings, Run& run) {
  const Network& network = start.network;
  if (!start.plan) return conclude(network, std::nullopt, start.bound);
  const Design design = design_of(network, model ? *model : *start.plan);
  run.log.line(fmt::format("routing with the facilities fixed; open depots: {}, open satellites: {}",
                           std::count(design.depots.begin(), design.depots.end(), true),
                           std::count(design.satellites.begin(), design.satellites.end(), true)));
  const bnb::SearchResult result = branch_and_price(start, FixedDesign{design, gap_percent}, settings, run);
  run.progress.report_nodes(result.nodes, 0);
  keep_cheaper(network, start.plan, routing::plan_of(result.incumbent), "tree", run);
  Solution solution = conclude(network, start.plan, start.bound);
  solution.statistics.nodes = result.nodes;
  return solution;
}

}  // namespace

Solution solve_top_down(const Instance& instance, const TopDownSettings& settings,
                        const std::optional<Solution>& initial, Run& run) {
  return solve_in_stages(
      facility_variant(), instance, !routing::is_within_reach(instance), initial, run, [&](Start start) {
        const std::optional<Plan> direct = select_routes(start.network, direct_routes(start.network),
                                                         settings.search.mip_work_per_customer, run);
        keep_cheaper(start.network, start.plan, direct, "direct vans", run);
        return route_in_design(std::move(start), direct, settings.design_gap, settings.search.pulse, run);
      });
}

Solution solve_top_down_star(const Instance& instance, const TopDownStarSettings& settings,
                             const std::optional<Solution>& initial, Run& run) {
  return solve_in_stages(facility_variant(), instance, !routing::is_within_reach(instance), initial, run,
                         [&](Start start) {
                           improve_bottom_up(start, settings.search.bottom_up, run);
                           return route_in_design(std::move(start), std::nullopt, settings.design_gap,
                                                  settings.search.pulse, run);
                         });
}

}  // namespace echelon::locationrouting
