// `bpc`: branch-price-and-cut. docs/bpc.md walks through it.
#pragma once

#include <optional>

#include "base/run.hpp"
#include "base/transcript.hpp"
#include "model/instance.hpp"
#include "model/solution.hpp"
#include "routing/bpc/settings.hpp"
#include "routing/variant.hpp"

namespace echelon::routing {

// `initial` must have passed the checker.
[[nodiscard]] Solution solve_bpc(const Variant& variant, const Instance& instance,
                                 const BpcSettings& settings, const std::optional<Solution>& initial,
                                 Run& run);

// The same, with a certificate of the result (docs/certificates.md). The variant must be that of trucks or of
// facilities.
[[nodiscard]] Solution certify_bpc(const Variant& variant, const Instance& instance,
                                   const BpcSettings& settings, const std::optional<Solution>& initial,
                                   Run& run, Transcript& transcript);

}  // namespace echelon::routing
