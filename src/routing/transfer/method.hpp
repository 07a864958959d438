// The method `bpc-transfer`: the branch-price-and-cut of Mhamedi's thesis, chapters 4 to 6. It is a model, a
// pricer, its separators and a brancher on the shared tree search. docs/mhamedi.md lists where it departs.
#pragma once

#include <optional>

#include "base/run.hpp"
#include "model/instance.hpp"
#include "model/solution.hpp"
#include "routing/transfer/settings.hpp"

namespace echelon::routing::transfer {

[[nodiscard]] Solution solve(const Instance& instance, const Settings& settings,
                             const std::optional<Solution>& initial, Run& run);

}  // namespace echelon::routing::transfer
