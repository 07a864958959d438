// The method `arc-mip` for 2e-vrptw: Dellaert's arc model, handed to the MIP solver. docs/arc-mip.md
// describes it.
//
// The solver gets times and loads rounded down, which keeps every plan. Each solution that it finds is tested
// to the tick. Should one that fails stand in the way of the proof, it is cut off and the model solved again.
#pragma once

#include <optional>

#include "base/run.hpp"
#include "bnb/mip/settings.hpp"
#include "lp/program_writer.hpp"
#include "model/instance.hpp"
#include "model/solution.hpp"

namespace echelon::routing::arc_model {

[[nodiscard]] Solution solve(const Instance& instance, const bnb::MipSettings& settings,
                             const std::optional<Solution>& initial, Run& run);

// The model with every digit. Throws InputError if it is too large.
[[nodiscard]] lp::NamedProgram exact_model(const Instance& instance);

}  // namespace echelon::routing::arc_model
