// Synchronized location-routing (2e-malrps), as the shared methods `bpc` and `heuristic` see it.
#pragma once

#include "routing/variant.hpp"

namespace echelon::locationrouting::synchronized {

[[nodiscard]] routing::Variant variant();

}  // namespace echelon::locationrouting::synchronized
