// The methods `top-down` and `top-down-star` (Farham, Iyigun and Süral, sections 4.1 and 5.4): decide which
// facilities open, then route by branch-and-price with these alone. The first decides as if each van served
// one customer; the second takes the facilities of `bottom-up`.
//
// Another design may be better, so neither proves a bound, nor that there is no plan.
#pragma once

#include <cstdint>
#include <optional>

#include "locationrouting/pulse/settings.hpp"

namespace echelon::locationrouting {

template <class Search>
struct WithGap {
  double design_gap = 0.5;
  Search search;

  [[nodiscard]] Parameters parameters() {
    Parameters all = search.parameters();
    all.insert(all.begin(), {"design_gap", &design_gap,
                             "stop within this percentage of the best plan for the open facilities"});
    return all;
  }
};

// For the search that follows the model with one customer per van.
struct DirectPulseSettings {
  PulseSettings pulse;
  std::int64_t mip_work_per_customer = default_mip_work_per_customer;

  [[nodiscard]] Parameters parameters() {
    Parameters all = pulse.parameters();
    all.push_back(
        {"mip_work_per_customer", &mip_work_per_customer,
         "work units (about a nanosecond each) for the MIP that picks the facilities; 0 for no limit"});
    return all;
  }
};

using TopDownSettings = WithGap<DirectPulseSettings>;
using TopDownStarSettings = WithGap<SeededPulseSettings>;

[[nodiscard]] Solution solve_top_down(const Instance& instance, const TopDownSettings& settings,
                                      const std::optional<Solution>& initial, Run& run);

[[nodiscard]] Solution solve_top_down_star(const Instance& instance, const TopDownStarSettings& settings,
                                           const std::optional<Solution>& initial, Run& run);

}  // namespace echelon::locationrouting
