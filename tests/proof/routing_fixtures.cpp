#include "proof/routing_fixtures.hpp"

#include <sstream>

#include "locationrouting/variant.hpp"
#include "proof/routing/verifier.hpp"
#include "routing/bpc/method.hpp"
#include "support/memory_transcript.hpp"
#include "support/random_instance.hpp"

namespace echelon::testing {

Instance random_certified_instance(std::uint64_t seed) {
  return random_instance(seed, certified_problems[seed % certified_problems.size()]);
}

Certified certify(const Instance& instance, const routing::BpcSettings& settings, const Limits& limits,
                  int threads) {
  Run run(limits, threads);
  MemoryTranscript transcript;
  const routing::Variant variant = instance.rules().ties_demands_to_trucks()
                                       ? routing::truck_variant()
                                       : locationrouting::facility_variant();
  Solution solution = certify_bpc(variant, instance, settings, std::nullopt, run, transcript);
  return {std::move(solution), transcript.text()};
}

Verdict verify_text(const Instance& instance, const std::string& text) {
  std::istringstream stream(text);
  return proof::verify_routing(instance, stream);
}

}  // namespace echelon::testing
