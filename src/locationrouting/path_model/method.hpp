// The method `mip` for the 2e-flptw: the path model over all routes with one customer.
#pragma once

#include <optional>

#include "base/run.hpp"
#include "bnb/mip/settings.hpp"
#include "model/instance.hpp"
#include "model/solution.hpp"

namespace echelon::locationrouting {

[[nodiscard]] Solution solve_flptw(const Instance& instance, const bnb::MipSettings& settings,
                                   const std::optional<Solution>& initial, Run& run);

}  // namespace echelon::locationrouting
