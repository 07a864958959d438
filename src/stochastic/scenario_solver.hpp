// One scenario on its own: the first stage at given prices, and the routes for it. Every method for the
// two-stage problems is built from this question, and each problem has its own way to answer it.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/work_clock.hpp"
#include "stochastic/first_stage.hpp"

namespace echelon::stochastic {

enum class Fixing : std::uint8_t { free, made, barred };

struct Question {
  // By choice. Prices take the place of the first stage's costs, and may be negative. A facility may be open
  // without being used.
  std::span<const Cost> prices;

  // By choice, and consistent: impossible allocations and those to barred facilities are barred, each
  // customer has one that is not, and where one is made its facilities are too and the customer's others are
  // barred.
  std::span<const Fixing> fixings;

  // After about this much work the solver answers with what it has.
  std::int64_t work = WorkClock::unlimited;

  // It may also answer once its bound is this close to its best response.
  double gap = 0;
};

// A design, and how the scenario is served under it.
struct Response {
  Design design;
  Cost recourse;  // of vehicles, roads and outsourcing, exactly as the checker counts them
  ScenarioPlan plan;
};

struct Answer {
  // No response has a lower price plus recourse. Nothing if it is proved that there is none. Given enough
  // work an exact solver comes within 2e-5 of the best response.
  std::optional<Cost> bound;

  // Those that were met, with distinct designs; the least in price plus recourse first. However little work
  // is allowed, there is one unless roads are missing.
  std::vector<Response> responses;
};

// Keeps its routes, rows and responses from one question to the next. So an answer depends on the questions
// before it, but on nothing else.
class ScenarioSolver {
 public:
  virtual ~ScenarioSolver() = default;

  // Returns early, without throwing, when the clock expires.
  [[nodiscard]] virtual Answer solve(const Question& question, WorkClock& clock) = 0;
};

}  // namespace echelon::stochastic
