// How many trucks a stream needs, whatever their routes.
#pragma once

#include "routing/trucks/truck_catalog.hpp"

namespace echelon::routing {

// By the sum of its customers' freight, and by how few of the heaviest fit on one truck. At least one, and
// the largest number there is if some freight fits on none.
[[nodiscard]] std::int64_t least_trucks(const Network& network, const Stream& stream);

}  // namespace echelon::routing
