// `bpc`: branch-price-and-cut for the three routing problems. docs/bpc.md walks through it.
#pragma once

#include <optional>

#include "base/run.hpp"
#include "model/instance.hpp"
#include "model/solution.hpp"
#include "routing/bpc/settings.hpp"

namespace echelon::routing {

// `initial` must have passed the checker.
[[nodiscard]] Solution solve_bpc(const Instance& instance, const BpcSettings& settings,
                                 const std::optional<Solution>& initial, Run& run);

}  // namespace echelon::routing
