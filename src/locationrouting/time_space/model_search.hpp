// One run of the MIP solver on a model, among the solutions that would improve on a plan.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/run.hpp"
#include "bnb/mip/settings.hpp"
#include "locationrouting/time_space/model.hpp"

namespace echelon::locationrouting::time_space {

struct SearchRange {
  Cost bound;                   // no solution costs less
  std::optional<Cost> to_beat;  // the cost of a plan
  bool shows_progress = false;  // for a model whose solutions are plans
};

struct Findings {
  std::vector<Candidate> candidates;  // the best first
  std::optional<Cost> bound;  // at most the cost to beat; nothing if there is neither that nor a solution
  bool is_complete = false;   // or else a limit was reached, or the simplex failed
  std::int64_t nodes = 0;
};

[[nodiscard]] Findings search_model(const Model& model, const SearchRange& range,
                                    const bnb::MipSettings& settings, Run& run);

}  // namespace echelon::locationrouting::time_space
