// The method `pulse`: the branch-and-price of Farham, Iyigun and Süral (section 3), started from the plan of
// `bottom-up`. It is a pricer and a brancher on the tree search and the master of `bpc`.
#pragma once

#include <optional>

#include "bnb/tree_search.hpp"
#include "locationrouting/pulse/settings.hpp"
#include "locationrouting/variant.hpp"

namespace echelon::locationrouting {

// A restriction to the facilities of a design, and the gap in percent at which its search may stop.
struct FixedDesign {
  Design design;
  double gap_percent = 0;
};

// With a fixed design, the result's bound and completeness hold only for that design, and the log shows
// neither.
[[nodiscard]] bnb::SearchResult branch_and_price(const Start& start, const std::optional<FixedDesign>& fixed,
                                                 const PulseSettings& settings, Run& run);

[[nodiscard]] Solution solve_pulse(const Instance& instance, const SeededPulseSettings& settings,
                                   const std::optional<Solution>& initial, Run& run);

}  // namespace echelon::locationrouting
