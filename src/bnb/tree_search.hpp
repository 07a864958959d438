// The branch-and-bound tree, for minimization.
//
// Nodes are solved in batches, one per lane. Within a batch no node sees what another finds, and their
// results are merged in lane order: so the search depends on the number of lanes, never on that of threads.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "base/limits.hpp"
#include "base/progress.hpp"
#include "base/workers.hpp"
#include "bnb/hooks.hpp"
#include "bnb/strong_branching.hpp"

namespace echelon::bnb {

// What open nodes may hold: 512 MB, or a quarter of the memory limit if that is less.
[[nodiscard]] std::size_t open_bytes_within(const Limits& limits);

struct SearchSettings {
  Target target;
  BranchingSettings branching;

  // A lane goes on with the more promising child of its node while that child's bound lies within this share
  // of the gap above the lowest bound. With 0 the search is strictly best-first.
  double plunge_share = 0;
  int plunging_lanes = std::numeric_limits<int>::max();  // the others always take the lowest bound

  // Once open nodes hold this much memory the search goes depth-first, which closes them.
  std::size_t open_bytes = open_bytes_within({});

  std::int64_t node_limit = std::numeric_limits<std::int64_t>::max();

  // The search also stops if after this many nodes its gap is above this share of the incumbent.
  std::int64_t review_nodes = std::numeric_limits<std::int64_t>::max();
  double review_gap = 0;

  // Proved beforehand.
  double initial_bound = -infinity;
};

struct SearchResult {
  Incumbent incumbent;
  double bound = -infinity;  // no solution costs less
  std::int64_t nodes = 0;

  // Whether no solution lies below the cutoff. If not, a limit was reached or a node stayed unresolved.
  bool is_complete = false;
};

// Never throws LimitReached. `progress` may be null.
[[nodiscard]] SearchResult search_tree(std::vector<Lane>& lanes, const SearchSettings& settings,
                                       Incumbent incumbent, const Workers& workers, WorkClock& clock,
                                       Progress* progress);

}  // namespace echelon::bnb
