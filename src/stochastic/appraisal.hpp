// What a design is worth, and what it would be worth to know the scenario beforehand (Birge and Louveaux
// 2011).
#pragma once

#include <optional>
#include <span>

#include "stochastic/scenario_set.hpp"

namespace echelon::stochastic {

// An expected cost lies between these.
struct Estimate {
  std::optional<Cost> bound;  // nothing if it is proved that some scenario cannot be served
  std::optional<Cost> cost;   // of the plans that were found
};

// Only the open facilities and the allocation of the solution count. Throws InputError unless they are a
// design.
[[nodiscard]] Estimate expected_cost(const PanelMaker& make_panel, const Instance& instance,
                                     const Solution& design, Run& run);

// If each scenario had a design of its own.
[[nodiscard]] Estimate wait_and_see(const PanelMaker& make_panel, const Instance& instance, Run& run);

enum class Outlook { mean, worst };

// With one scenario, of the mean or the highest demands, costs and times. It has the roads that all have.
[[nodiscard]] Instance with_certainty(const Instance& instance, Outlook outlook);

// Of one design's costs on several sets of scenarios (Escobar-Vargas's thesis, second article, section 6.2).
struct Spread {
  double relative_difference = 0;  // between the highest and the lowest, in percent of the highest
  double variance = 0;
};
[[nodiscard]] Spread spread_of(std::span<const double> costs);

}  // namespace echelon::stochastic
