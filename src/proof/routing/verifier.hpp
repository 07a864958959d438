// Checks the certificate of a routing instance (docs/certificates.md, docs/certificate-format.md).
#pragma once

#include <istream>

#include "model/instance.hpp"
#include "proof/verdict.hpp"

namespace echelon::proof {

[[nodiscard]] bool has_certificates(Problem problem);

// The instance must be valid. The text may be any nonsense; if it does not even begin as a certificate of a
// known version, this throws InputError.
[[nodiscard]] Verdict verify_routing(const Instance& instance, std::istream& certificate);

}  // namespace echelon::proof
