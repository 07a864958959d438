// Column generation at the root, for the caller's column hook.
#pragma once

#include <optional>

#include "base/work_clock.hpp"
#include "bnb/mip/result.hpp"
#include "lp/program.hpp"

namespace echelon::bnb {

// Appends the hook's columns to the program until it has no more. Returns the bound that this proves for the
// problem with all its columns; minus infinity if it proves none.
[[nodiscard]] double generate_columns(lp::Program& program, const MipHooks& hooks, WorkClock& clock);

}  // namespace echelon::bnb
