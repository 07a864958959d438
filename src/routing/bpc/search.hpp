// The tree search over van routes, and its result as a solution.
#pragma once

#include <functional>

#include "base/run.hpp"
#include "bnb/tree_search.hpp"
#include "routing/bpc/workspace.hpp"

namespace echelon::routing {

// Gets a blank workspace and the number of the lane.
using LaneMaker = std::function<bnb::Lane(const Workspace&, int)>;

// Whether labeling could solve even a root. Pricing holds a table of all arcs for each satellite.
[[nodiscard]] bool is_within_reach(const Instance& instance);

// Goes on from the incumbent and the bound that are known, and reports its progress. A transcript gets the
// tree that proves the new bound, and the known one must then be zero.
[[nodiscard]] bnb::SearchResult search_routes(const Linkage& linkage, const BpcSettings& settings,
                                              const LaneMaker& make_lane, bnb::SearchResult known, Run& run,
                                              Transcript* transcript = nullptr);

// `infeasible` if the search is complete and has no plan.
[[nodiscard]] Solution to_result(const Network& network, const bnb::SearchResult& result);

}  // namespace echelon::routing
