// Certificates of small instances, held in memory.
#pragma once

#include <array>
#include <cstdint>
#include <string>

#include "base/limits.hpp"
#include "model/instance.hpp"
#include "model/solution.hpp"
#include "proof/verdict.hpp"
#include "routing/bpc/settings.hpp"

namespace echelon::testing {

inline constexpr std::array certified_problems = {Problem::two_echelon_vrptw, Problem::multi_commodity_vrptw,
                                                  Problem::pickup_delivery_vrptw, Problem::two_echelon_lrptw,
                                                  Problem::lrptw};

// The seed also picks one of those problems.
[[nodiscard]] Instance random_certified_instance(std::uint64_t seed);

struct Certified {
  Solution solution;
  std::string text;
};

// By default without the heuristic, which would leave the tree little to do.
[[nodiscard]] Certified certify(const Instance& instance,
                                const routing::BpcSettings& settings = {.heuristic_effort = 0},
                                const Limits& limits = {}, int threads = 1);

[[nodiscard]] Verdict verify_text(const Instance& instance, const std::string& text);

}  // namespace echelon::testing
