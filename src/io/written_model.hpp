// Hands a model to the VIPR verifier, which shares no types and no arithmetic with the solver.
#pragma once

#include "io/linear_model.hpp"
#include "proof/vipr/verifier.hpp"

namespace echelon::io {

// The model must be valid.
[[nodiscard]] proof::WrittenModel written_model(const LinearModel& model);

}  // namespace echelon::io
