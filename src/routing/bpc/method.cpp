#include "routing/bpc/method.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "routing/bpc/incumbent.hpp"
#include "routing/bpc/lanes.hpp"
#include "routing/heuristic/method.hpp"
#include "routing/simple_bound.hpp"
#include "routing/supply/truck_linkage.hpp"

namespace echelon::routing {
namespace {

// Pricing holds a table of all arcs for each satellite. Beyond this many entries not even the root would end.
constexpr double max_priced_arcs = 4e7;

// The first search for a plan grows with the square of the customers, like the proof, up to a cap.
constexpr double search_work_per_pair = 1e5;
constexpr double max_search_work_per_customer = 2e7;

constexpr int max_lanes = 64;

// The LP's accuracy is relative to the cutoff. If that falls by this factor, unresolved nodes deserve a
// retry.
constexpr double rescale_factor = 2;

std::int64_t first_search_work(const Network& network, const BpcSettings& settings) {
  const double customers = network.customer_count();
  const double work = customers * std::min(search_work_per_pair * customers, max_search_work_per_customer);
  return static_cast<std::int64_t>(std::min(settings.heuristic_effort * work, 1e18));
}

bnb::SearchResult branch_price_and_cut(const Network& network, const BpcSettings& settings,
                                       bnb::SearchResult known, Run& run) {
  const TruckLinkage linkage(network, {settings.max_truck_routes, settings.visit_cuts, settings.packing_cuts},
                             run.clock);
  const Formulation& formulation = linkage.formulation();
  run.log.line(
      fmt::format("{} truck routes{}", linkage.catalog().size(),
                  linkage.catalog().is_complete()
                      ? ""
                      : "; there are too many to list all, so the bound may stay below the optimum"));
  const Neighbourhoods neighbourhoods = Neighbourhoods::nearest(formulation, settings.ng_size);
  bnb::SearchSettings search = search_settings(formulation, settings);
  search.target.relative_gap = std::max(search.target.relative_gap, run.limits.gap_percent / 100);
  search.open_bytes = bnb::open_bytes_within(run.limits);
  for (double cutoff = bnb::infinity; !known.is_complete && !run.clock.expired();) {
    const double last_cutoff = std::exchange(cutoff, search.target.cutoff(known.incumbent.objective));
    if (std::max(cutoff, search.target.absolute_gap) * rescale_factor > last_cutoff) break;
    std::vector<bnb::Lane> lanes(std::clamp(settings.lanes, 1, max_lanes));
    for (int lane = 0; lane < size_of(lanes); ++lane)
      lanes[lane] =
          make_lane({linkage, neighbourhoods, settings, run.workers}, lane == 0 && settings.polish_share > 0);
    search.initial_bound = known.bound;
    const std::int64_t earlier_nodes = known.nodes;
    known = bnb::search_tree(lanes, search, known.incumbent, run.workers, run.clock, &run.progress);
    known.nodes += earlier_nodes;
  }
  return known;
}

Solution to_result(const Network& network, const bnb::SearchResult& result) {
  const std::optional<Plan> plan =
      result.incumbent.solution ? std::optional(plan_of(result.incumbent)) : std::nullopt;
  // Costs are whole ticks, so the nearest tick is as valid as the bound, up to the precision of a double.
  const Cost nearest = Cost::of(std::max(result.bound, 0.0));
  Solution solution = conclude(network, plan, nearest - Cost::from_ticks(nearest.ticks() >> 50));
  if (!plan && result.is_complete) {
    solution.status = Status::infeasible;
    solution.bound.reset();
    solution.explanation =
        "each customer may be within reach alone, but the search has proved that no plan serves all of them; "
        "widen the "
        "time windows or the horizon, or add roads";
  }
  solution.statistics.nodes = result.nodes;
  return solution;
}

}  // namespace

Solution solve_bpc(const Instance& instance, const BpcSettings& settings,
                   const std::optional<Solution>& initial, Run& run) {
  const double customers = size_of(instance.customers);
  if (customers == 0 || customers * customers * size_of(instance.satellites) > max_priced_arcs) {
    if (customers > 0)
      run.log.line("the instance is too large for a proof; searching for a good plan instead");
    return solve_heuristic(instance, {}, initial, run);
  }
  const Network network(instance);
  if (std::optional<Solution> infeasible = diagnose(network)) return *infeasible;

  bnb::SearchResult result;
  result.bound = simple_bound(network).units();
  run.progress.report_bound(result.bound);
  std::optional<Plan> plan = initial_plan(network, initial, run);
  if (settings.heuristic_effort > 0)
    plan = improve(network, std::move(plan), first_search_work(network, settings), run);
  if (plan) result.incumbent = to_incumbent(network, std::move(*plan), "heuristic");
  try {
    result = branch_price_and_cut(network, settings, result, run);
  } catch (const LimitReached&) {
    run.log.line("stopped while listing the truck routes");
  }
  return to_result(network, result);
}

}  // namespace echelon::routing
