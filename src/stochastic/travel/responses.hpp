// How the solvers for a scenario of the 2e-malrpstt make and rank their responses.
#pragma once

#include <span>
#include <vector>

#include "routing/plan.hpp"
#include "stochastic/scenario_solver.hpp"

namespace echelon::stochastic {

// Price plus recourse.
[[nodiscard]] Cost value_of(const Response& response, const Question& question);

// Whether the facility is open even if nothing uses it: it must be, or it may be and has a negative price.
[[nodiscard]] bool is_always_open(const Question& question, int facility);

// It outsources everyone, and its bound is the least price of a design.
[[nodiscard]] Answer trivial_answer(const FirstStage& stage, const Question& question);

// `allocations` has one choice for each customer. Those without a truck in the plan are outsourced.
[[nodiscard]] Response response_of(const FirstStage& stage, const Question& question,
                                   const routing::Network& network, const routing::Plan& plan,
                                   std::span<const int> allocations);

// Keeps the best for each design, and puts the best of these first.
void rank(std::vector<Response>& responses, const Question& question);

}  // namespace echelon::stochastic
