#include "routing/bpc/search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "routing/bpc/incumbent.hpp"
#include "routing/bpc/lanes.hpp"
#include "routing/certificate/frame.hpp"
#include "routing/heuristic/method.hpp"

namespace echelon::routing {
namespace {

constexpr double max_priced_arcs = 4e7;

constexpr int max_lanes = 64;

// The LP's accuracy is relative to the cutoff. If that falls by this factor, unresolved nodes deserve a
// retry.
constexpr double rescale_factor = 2;

// A gap that is still wide after the first nodes is more likely the plan's fault than the bound's. We then
// guess that a plan lies within a share of the gap, which lets reduced costs rule out much more. A tree that
// finds none has raised the bound to the guess. A choice of facilities also leaves a wide gap, and no guess
// helps with that.
constexpr std::array guess_shares = {0.35, 0.5};

}  // namespace

bool is_within_reach(const Instance& instance) {
  const double customers = size_of(instance.customers);
  return customers * customers * size_of(instance.satellites) <= max_priced_arcs;
}

bnb::SearchResult search_routes(const Linkage& linkage, const BpcSettings& settings,
                                const LaneMaker& make_lane, bnb::SearchResult known, Run& run,
                                Transcript* transcript) {
  const Formulation& formulation = linkage.formulation();
  const Neighbourhoods neighbourhoods = Neighbourhoods::nearest(formulation, settings.ng_size);
  bnb::SearchSettings search = search_settings(formulation, settings);
  search.target.relative_gap = std::max(search.target.relative_gap, run.limits.gap_percent / 100);
  search.open_bytes = bnb::open_bytes_within(run.limits);
  const auto grow_tree = [&](bnb::SearchSettings tree) {
    std::vector<bnb::Lane> lanes(std::clamp(settings.lanes, 1, max_lanes));
    Workspace blank{linkage, neighbourhoods, settings, run.workers};
    if (transcript != nullptr) {
      blank.witness.emplace(*transcript);
      begin_tree(*transcript, linkage);
    }
    for (int lane = 0; lane < size_of(lanes); ++lane) lanes[lane] = make_lane(blank, lane);
    tree.initial_bound = known.bound;
    const std::int64_t earlier_nodes = known.nodes;
    known = bnb::search_tree(lanes, tree, known.incumbent, run.workers, run.clock, &run.progress);
    if (transcript != nullptr)
      end_tree(*transcript,
               known.bound > tree.target.round_up(tree.initial_bound, known.incumbent.objective));
    known.nodes += earlier_nodes;
    known.is_complete = known.is_complete && tree.target.cutoff(known.incumbent.objective) >=
                                                 search.target.cutoff(known.incumbent.objective);
  };
  const auto is_open = [&] { return !known.is_complete && !run.clock.expired(); };

  const bool may_guess = settings.guess_gap > 0 && !linkage.has_design_choices();
  if (may_guess) {
    bnb::SearchSettings first = search;
    first.review_nodes = settings.guess_nodes;
    first.review_gap = settings.guess_gap;
    grow_tree(first);
  }
  for (const double share : guess_shares) {
    const double gap = known.incumbent.objective - known.bound;
    if (!is_open() || !may_guess || !(gap > settings.guess_gap * known.incumbent.objective)) break;
    bnb::SearchSettings guess = search;
    guess.target.ceiling = known.bound + share * gap;
    run.log.line(
        fmt::format("starting again, among the plans that cost less than {:.2f}", guess.target.ceiling));
    grow_tree(guess);
  }
  for (double cutoff = bnb::infinity; is_open();) {
    const double last_cutoff = std::exchange(cutoff, search.target.cutoff(known.incumbent.objective));
    if (std::max(cutoff, search.target.absolute_gap) * rescale_factor > last_cutoff) break;
    grow_tree(search);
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
        "widen the time windows or the horizon, raise capacities, or add roads";
  }
  solution.statistics.nodes = result.nodes;
  return solution;
}

}  // namespace echelon::routing
