// The parts of a certificate around its nodes (docs/certificate-format.md).
#pragma once

#include <string>

#include "base/transcript.hpp"
#include "model/instance.hpp"
#include "model/solution.hpp"
#include "routing/master/linkage.hpp"

namespace echelon::routing {

// The plan and the claim.
[[nodiscard]] std::string certificate_head(const Instance& instance, const Solution& solution);

// A search may grow several trees. The certificate holds the last one that raised the bound.
void begin_tree(Transcript& transcript, const Linkage& linkage);
void end_tree(Transcript& transcript, bool has_raised_bound);

}  // namespace echelon::routing
