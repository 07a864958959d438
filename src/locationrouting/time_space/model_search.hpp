// Solves a model, among the solutions that would improve on a plan.
//
// Most of a model's gap comes from half-open facilities and half vehicles, and most of its size from the
// facilities that end up closed. So the search may first branch on facilities and fleet sizes alone, by the
// LP with capacity cuts. Each branch that survives goes to the MIP solver, whose presolve leaves little of
// it.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/run.hpp"
#include "bnb/mip/settings.hpp"
#include "locationrouting/time_space/model.hpp"

namespace echelon::locationrouting::time_space {

struct SearchOrder {
  Cost bound;                    // no solution costs less
  std::optional<Cost> to_beat;   // the cost of a plan
  std::optional<Design> design;  // if given, exactly these facilities are open
  bool facilities_first = false;
  bool shows_progress = false;  // for a model whose solutions are plans
};

struct Findings {
  std::vector<Candidate> candidates;  // the best first
  std::optional<Cost> bound;          // at most the cost to beat; nothing if the model is infeasible
  std::int64_t nodes = 0;
};

[[nodiscard]] Findings search_model(const Model& model, const SearchOrder& order,
                                    const bnb::MipSettings& settings, Run& run);

}  // namespace echelon::locationrouting::time_space
