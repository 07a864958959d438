// The primal simplex in rationals: slow, but it always ends, with a proof.
//
// While some variables break their bounds, the objective is the sum of those violations, and a step ends
// where any variable meets a bound, so their set only shrinks. The entering variable has the largest reduced
// cost, except after a step of length zero: then it is the first that improves, as the leaving one is the
// first that blocks, and by Bland (1977) no basis comes back.
#pragma once

#include "lp/exact/certificate.hpp"
#include "lp/exact/vertex.hpp"

namespace echelon::lp::exact {

// The bounds must not cross. Throws LimitReached.
[[nodiscard]] Certificate pivot_to_the_end(Vertex vertex, WorkClock& clock);

}  // namespace echelon::lp::exact
