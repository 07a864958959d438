// Rounds of split cuts at the root. Separators in doubles suggest them, and each is proved before
// it enters the LP.
#pragma once

#include "bnb/mip/settings.hpp"
#include "bnb/vipr/relaxation.hpp"

namespace echelon::bnb::vipr {

// Leaves the cuts that the bound rests on in both `root` and `facts`, which must have none yet. `root` must
// be solved. Throws LimitReached, and neither is of use then.
void add_root_cuts(const lp::Program& program, const MipSettings& settings, NodeProgram& root, Facts& facts,
                   WorkClock& clock);

}  // namespace echelon::bnb::vipr
