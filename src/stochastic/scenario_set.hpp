// All scenarios together: asks their solvers side by side, and remembers what each design has cost in each.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "stochastic/fixings.hpp"
#include "stochastic/panel.hpp"

namespace echelon::stochastic {

// The least recourse that is known for each design, in one scenario.
using Repertoire = std::map<Design, Cost>;

struct Sweep {
  std::vector<Answer> answers;  // by scenario

  // No design within the fixings costs less. Infinite if one scenario has no response at all.
  double bound = 0;
};

struct Evaluation {
  std::optional<Cost> cost;   // nothing unless each scenario has a response
  std::optional<Cost> bound;  // nothing if it is proved that one has none
  std::int64_t work = 0;      // that each scenario was allowed
};

class ScenarioSet {
 public:
  ScenarioSet(const FirstStage& stage, const PanelMaker& make_panel, Run& run,
              Subproblems subproblems = Subproblems::routes);

  [[nodiscard]] const FirstStage& stage() const { return stage_; }
  [[nodiscard]] int size() const { return size_of(repertoires_); }
  [[nodiscard]] double probability(int scenario) const {
    return stage_.instance().scenarios[scenario].probability;
  }
  [[nodiscard]] const Repertoire& repertoire(int scenario) const { return repertoires_[scenario]; }

  // Lets each scenario choose its own design. The bound holds for any prices: whatever the expected prices
  // fall short of the costs is added at its least. It is strong where they equal the costs.
  Sweep ask(const PriceTable& prices, const Fixings& fixings, std::int64_t work, WorkClock& clock,
            double gap = 0);

  // The expected cost of a design. If that is the least so far, it becomes the incumbent.
  const Evaluation& evaluate(const Design& design, std::int64_t work, std::string_view source,
                             WorkClock& clock);

  // Evaluates the design of the first scenario, so that there is an incumbent long before a sweep ends.
  void try_first_scenario(std::int64_t work, WorkClock& clock);

  // Takes the plans of a solution that has passed the checker.
  void adopt(const Solution& solution);

  // Without a status or a bound.
  [[nodiscard]] const std::optional<Solution>& incumbent() const { return incumbent_; }
  [[nodiscard]] std::optional<Cost> best_cost() const {
    return incumbent_ ? incumbent_->objective : std::nullopt;
  }

 private:
  // Rounded as the checker rounds it.
  [[nodiscard]] Cost weighted(int scenario, Cost cost) const;

  const FirstStage& stage_;
  Run& run_;
  std::unique_ptr<Panel> panel_;
  std::vector<Repertoire> repertoires_;
  std::map<Design, Evaluation> evaluations_;
  std::optional<Solution> incumbent_;
};

}  // namespace echelon::stochastic
