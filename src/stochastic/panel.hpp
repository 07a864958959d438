// The solvers of all scenarios, wherever they run.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "base/run.hpp"
#include "stochastic/scenario_solver.hpp"

namespace echelon::stochastic {

// By scenario, then choice.
using PriceTable = std::vector<std::vector<Cost>>;

class Panel {
 public:
  virtual ~Panel() = default;

  // Asks each scenario the question, but at its own prices. One without prices is not asked. Each counts on a
  // fork of the clock.
  [[nodiscard]] virtual std::vector<Answer> ask(const PriceTable& prices, const Question& question,
                                                WorkClock& clock) = 0;
};

// `decomposition` is a heuristic, and for uncertain travel times only.
enum class Subproblems { routes, decomposition };

using PanelMaker = std::function<std::unique_ptr<Panel>(const FirstStage&, Subproblems, Run&)>;

// Some solvers, on the threads of this process. The answers are in their order.
class LocalPanel : public Panel {
 public:
  LocalPanel(std::vector<std::unique_ptr<ScenarioSolver>> solvers, const Workers& workers)
      : solvers_(std::move(solvers)), workers_(workers) {}

  // Of the scenarios `first`, `first + step`, and so on.
  LocalPanel(const FirstStage& stage, Subproblems subproblems, const Workers& workers, int first = 0,
             int step = 1);

  [[nodiscard]] std::vector<Answer> ask(const PriceTable& prices, const Question& question,
                                        WorkClock& clock) override;

 private:
  std::vector<std::unique_ptr<ScenarioSolver>> solvers_;
  const Workers& workers_;
};

[[nodiscard]] std::unique_ptr<Panel> make_local_panel(const FirstStage& stage, Subproblems subproblems,
                                                      Run& run);

}  // namespace echelon::stochastic
