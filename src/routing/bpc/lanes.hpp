// Puts the hooks of branch-price-and-cut together for the tree search.
#pragma once

#include <memory>

#include "bnb/tree_search.hpp"
#include "routing/bpc/workspace.hpp"

namespace echelon::routing {

// With a copy of the workspace, whose graph the root starts from.
[[nodiscard]] bnb::Lane make_lane(const Workspace& start, bool polishes);

// On a workspace that the caller shares with hooks of its own.
[[nodiscard]] bnb::Lane make_lane(const std::shared_ptr<Workspace>& workspace);

[[nodiscard]] bnb::SearchSettings search_settings(const Formulation& formulation,
                                                  const BpcSettings& settings);

}  // namespace echelon::routing
