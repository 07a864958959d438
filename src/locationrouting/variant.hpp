// Location-routing for the shared methods `bpc` and `heuristic`.
#pragma once

#include "locationrouting/first_echelon.hpp"
#include "routing/stages.hpp"
#include "routing/variant.hpp"

namespace echelon::locationrouting {

using routing::Stage;
using routing::Start;
using routing::UseReserve;

[[nodiscard]] routing::Variant facility_variant();

}  // namespace echelon::locationrouting
