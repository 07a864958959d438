// The MIPs of routing methods, with names, for `convert --method`.
#pragma once

#include "io/linear_model.hpp"
#include "model/instance.hpp"

namespace echelon {

[[nodiscard]] LinearModel flptw_model(const Instance& instance);

}  // namespace echelon
