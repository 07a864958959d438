// The MIPs of routing methods, with names, for `convert --method`.
#pragma once

#include "io/linear_model.hpp"
#include "model/instance.hpp"

namespace echelon {

[[nodiscard]] LinearModel flptw_model(const Instance& instance);

// These throw InputError if the model is too large.
[[nodiscard]] LinearModel vrptw_arc_model(const Instance& instance);
[[nodiscard]] LinearModel malrps_compact_model(const Instance& instance);
[[nodiscard]] LinearModel malrps_time_space_model(const Instance& instance);
[[nodiscard]] LinearModel malrps_hybrid_model(const Instance& instance);

}  // namespace echelon
