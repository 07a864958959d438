// Location-routing for the shared methods `bpc` and `heuristic`.
#pragma once

#include "routing/variant.hpp"

namespace echelon::locationrouting {

[[nodiscard]] routing::Variant facility_variant();

}  // namespace echelon::locationrouting
