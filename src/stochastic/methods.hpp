// The methods for the two-stage problems. `initial` must have passed the checker.
#pragma once

#include <optional>

#include "stochastic/hedging/hedging.hpp"

namespace echelon::stochastic {

// `ph`: progressive hedging, and then a few nodes of the search on the first stage, for a bound.
[[nodiscard]] Solution solve_by_hedging(const PanelMaker& make_panel, const Instance& instance,
                                        const HedgingSettings& settings,
                                        const std::optional<Solution>& initial, Run& run);

// `extensive`: that search to its end.
[[nodiscard]] Solution solve_extensive(const PanelMaker& make_panel, const Instance& instance,
                                       const DesignSearchSettings& settings,
                                       const std::optional<Solution>& initial, Run& run);

}  // namespace echelon::stochastic
