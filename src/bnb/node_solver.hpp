// Solves one node with one lane of hooks, as hooks.hpp describes.
#pragma once

#include <vector>

#include "bnb/history.hpp"
#include "bnb/hooks.hpp"
#include "bnb/open_nodes.hpp"
#include "bnb/strong_branching.hpp"

namespace echelon::bnb {

struct NodeOutcome {
  std::vector<OpenNode> children;  // none if the node was pruned, or could not be split
  std::vector<Observation> observations;
};

// Throws LimitReached; `node` then still holds the bound and the incumbent reached.
[[nodiscard]] NodeOutcome solve_node(const OpenNode& start, Lane& lane, const StrongBranching& branching,
                                     Node& node);

}  // namespace echelon::bnb
